using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Methods.Cap;

/// <summary>What is done to a feature over a whole night. It needs no labels, and no other night.</summary>
public static class FeatureConditioning
{
    // A moving average of order 30.
    private const int SmoothingRows = 31;
    private const int OutlierDeviations = 4;

    /// <summary>The mean of each value and those before it, or of as many as there are.</summary>
    public static float[] TrailingMean(float[] values, int count) => [.. values.Select((_, row) =>
        TensorPrimitives.Average<float>(values.AsSpan(Math.Max(0, row + 1 - count)..(row + 1))))];

    /// <summary>Smooths if asked, puts the median in the place of outliers, and scales to 0 to 1.</summary>
    public static float[] Apply(float[] values, bool smooth)
    {
        if (values.Length == 0)
        {
            return [];
        }

        float[] smoothed = smooth ? TrailingMean(values, SmoothingRows) : values;
        (double mean, double deviation) = ArrayStatistics.MeanStandardDeviation(smoothed);
        float median = ArrayStatistics.MedianInplace((float[])[.. smoothed]);
        float[] kept = [.. smoothed.Select(v => Math.Abs(v - mean) > OutlierDeviations * deviation ? median : v)];
        (float least, float range) = (kept.Min(), kept.Max() - kept.Min());
        return [.. kept.Select(value => range > 0 ? (value - least) / range : 0)];
    }
}

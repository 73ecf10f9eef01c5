using System.Numerics.Tensors;
using EdgeSpindle.Analysis.Agreement;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>From a night's spindle wave to spindles: the stretches in which its envelope stands out.</summary>
internal static class SpindleBursts
{
    private const int Step = 4;
    private const int HalfWindow = Separation.RateHz / 8;
    private const double StepS = (double)Step / Separation.RateHz;
    private const double PeakOverMedian = 3.5;
    private const double EdgeOfPeak = 0.65;
    private const double ShortestS = 0.5;
    private const double LongestS = 3;

    // For a night in which few segments have a spindle wave at all.
    private const double LeastPeakUv = 4;

    /// <param name="wave">NaN where the night was not searched.</param>
    public static List<Interval> Find(float[] wave)
    {
        float[] envelope = new float[wave.Length / Step];
        for (int i = 0; i < envelope.Length; i++)
        {
            Span<float> around =
                wave.AsSpan(Math.Max(0, (i * Step) - HalfWindow)..Math.Min(wave.Length, (i * Step) + HalfWindow));
            envelope[i] = MathF.Sqrt(2 * TensorPrimitives.SumOfSquares(around) / around.Length);
        }

        float median = MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(
            [.. envelope.Where(float.IsFinite).DefaultIfEmpty()]);
        double peakUv = Math.Max(PeakOverMedian * median, LeastPeakUv);
        List<Interval> bursts = [];
        for (int end = 0; end < envelope.Length; end++)
        {
            int first = end;
            while (end < envelope.Length && envelope[end] > EdgeOfPeak * peakUv)
            {
                end++;
            }

            if ((end - first) * StepS is >= ShortestS and <= LongestS
                && TensorPrimitives.Max(envelope.AsSpan(first..end)) > peakUv)
            {
                bursts.Add(new Interval(Math.Round(first * StepS, 3), Math.Round(end * StepS, 3)));
            }
        }

        return bursts;
    }
}

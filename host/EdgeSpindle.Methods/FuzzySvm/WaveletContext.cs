using System.Numerics.Tensors;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>
/// Features from each epoch's wavelet measures. Thirteen traits (six log energies less their level, six entropies, and
/// that level: the mean of d5 to d2) each give four: the trait, its standard score within the night, and the means of
/// that score over the epochs before and after, in which the nearer ones weigh more.
/// </summary>
public static class WaveletContext
{
    private const int Reach = 4;
    private const float ClipDeviations = 5;

    // In doublings. A trait that varies less than this over a recording says nothing by its variation.
    private const float LeastDeviation = 0.01f;

    private static readonly string[] Traits =
    [
        .. WaveletTable.Bands.Select(band => $"energy_{band}"),
        .. WaveletTable.Bands.Select(band => $"entropy_{band}"),
        "level",
    ];

    public static IReadOnlyList<string> Names { get; } =
        [.. new[] { "", "_in_night", "_before", "_after" }.SelectMany(view => Traits.Select(trait => trait + view))];

    /// <param name="epochs">The measures of the device's wavelet tree; null for an epoch without signal.</param>
    public static float[]?[] Of(IReadOnlyList<int[]?> epochs)
    {
        float[]?[] traits = [.. epochs.Select(measures => measures is null ? null : TraitsOf(measures))];
        var night = new FeatureTable(Traits.Length);
        foreach (float[] own in traits.OfType<float[]>())
        {
            night.Add(own);
        }

        var scaler = Scaler.Fit(night, ClipDeviations, LeastDeviation);
        float[]?[] scores = Array.ConvertAll(traits, own => own?.ToArray());
        foreach (float[] own in scores.OfType<float[]>())
        {
            scaler.Apply(own, own);
        }

        return
        [
            .. traits.Select((own, epoch) => own is null
                ? null
                : (float[])[.. own, .. scores[epoch]!, .. Beside(scores, epoch, -1), .. Beside(scores, epoch, 1)]),
        ];
    }

    private static float[] TraitsOf(int[] measures)
    {
        float[] doublings = Array.ConvertAll(measures, measure => (float)measure / Log2.One);
        float level = doublings[1..5].Average();
        return [.. doublings.Select((value, i) => i < WaveletTable.Bands.Count ? value - level : value), level];
    }

    /// <summary>An epoch without neighbours on that side stands in for them.</summary>
    private static float[] Beside(float[]?[] scores, int epoch, int direction)
    {
        float[] sum = new float[Traits.Length];
        float total = 0;
        for (int distance = 1; distance <= Reach; distance++)
        {
            if (scores.ElementAtOrDefault(epoch + (direction * distance)) is { } neighbour)
            {
                total += Reach + 1 - distance;
                TensorPrimitives.MultiplyAdd<float>(neighbour, Reach + 1 - distance, sum, sum);
            }
        }

        return total == 0 ? scores[epoch]! : Array.ConvertAll(sum, value => value / total);
    }
}

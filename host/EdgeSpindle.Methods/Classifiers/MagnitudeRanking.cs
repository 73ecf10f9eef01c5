using EdgeSpindle.Learning.Data;
using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>
/// Univariate selection for two classes, and features about zero whose sign is chance. Each is judged alone, by the
/// correlation of its magnitude with class 1, so those that an event raises come first and constant ones last.
/// </summary>
public sealed class MagnitudeRanking : ISelector
{
    // Up to the 31 DCT coefficients of 11 to 16 Hz, or so. Wider sets are the slow ones to try.
    private static readonly int[] Counts = [32, 24, 16, 12, 8];

    public IEnumerable<(Reduction Reduction, IClassifier? Classifier)> Candidates(Examples examples)
    {
        double[] labels = [.. examples.Labels.Select(label => (double)label)];
        int[] ranked =
        [
            .. Enumerable.Range(0, examples.Features.Width).OrderByDescending(column =>
                Correlation.Pearson(examples.Features.Column(column).Select(value => (double)Math.Abs(value)), labels)),
        ];
        return Counts.Select(count => Math.Min(count, ranked.Length)).Distinct()
            .Select(count => (new Reduction(ranked[..count]), (IClassifier?)null));
    }
}

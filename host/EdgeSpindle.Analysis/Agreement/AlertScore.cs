namespace EdgeSpindle.Analysis.Agreement;

/// <summary>Alerts against expert marks, with the delay of each hit from the start of its mark.</summary>
public sealed record AlertScore(EventScore Hits, IReadOnlyList<double> DelaysS)
{
    /// <summary>NaN without a hit.</summary>
    public double MedianDelayS
    {
        get
        {
            double[] sorted = [.. DelaysS.Order()];
            return sorted.Length == 0 ? double.NaN : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        }
    }

    public static AlertScore Pool(IReadOnlyCollection<AlertScore> scores) => new(
        EventScore.Pool(scores.Select(score => score.Hits)), [.. scores.SelectMany(score => score.DelaysS)]);
}

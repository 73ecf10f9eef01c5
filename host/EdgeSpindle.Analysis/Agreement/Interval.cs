namespace EdgeSpindle.Analysis.Agreement;

/// <summary>A stretch of a recording, in seconds from its first sample.</summary>
public readonly record struct Interval(double StartS, double EndS)
{
    /// <summary>Intersection over union; zero or less when the two are apart.</summary>
    public double Overlap(Interval other) =>
        (Math.Min(EndS, other.EndS) - Math.Max(StartS, other.StartS))
        / (Math.Max(EndS, other.EndS) - Math.Min(StartS, other.StartS));

    /// <summary>The intervals in time order, with those that touch merged.</summary>
    public static List<Interval> Union(IEnumerable<Interval> intervals)
    {
        List<Interval> merged = [];
        foreach (Interval next in intervals.OrderBy(interval => interval.StartS))
        {
            if (merged.Count > 0 && next.StartS <= merged[^1].EndS)
            {
                merged[^1] = merged[^1] with { EndS = Math.Max(merged[^1].EndS, next.EndS) };
            }
            else
            {
                merged.Add(next);
            }
        }

        return merged;
    }
}

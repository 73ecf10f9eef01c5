using EdgeSpindle.Analysis.Agreement;

namespace EdgeSpindle.Methods.Windows;

/// <summary>The centres, in seconds, of windows without a spindle.</summary>
/// <param name="marks">The experts' spindles.</param>
/// <param name="scoredS">How much of the recording they looked at.</param>
/// <param name="windowS">The length of a window.</param>
public delegate IEnumerable<double> NegativeRule(ExpertMarks marks, double scoredS, double windowS);

/// <summary>Where the papers take their windows without a spindle. Neither rule depends on the seed.</summary>
public static class Negatives
{
    /// <summary>As many as there are marks, spread evenly over the windows that touch none.</summary>
    public static IEnumerable<double> Background(ExpertMarks marks, double scoredS, double windowS)
    {
        double[] free =
        [
            .. Enumerable.Range(0, (int)(scoredS / windowS)).Select(i => (i + 0.5) * windowS)
                .Where(centreS => IsFree(marks, centreS, windowS)),
        ];
        int count = Math.Min(marks.Marks.Count, free.Length);
        return Enumerable.Range(0, count).Select(i => free[(int)((i + 0.5) * free.Length / count)]);
    }

    /// <summary>The window that ends where a mark begins, unless it touches the mark before.</summary>
    public static IEnumerable<double> BeforeEachMark(ExpertMarks marks, double scoredS, double windowS) => marks.Marks
        .Select(mark => mark.StartS - (windowS / 2))
        .Where(centreS => centreS < scoredS && IsFree(marks, centreS, windowS));

    private static bool IsFree(ExpertMarks marks, double centreS, double windowS)
    {
        // A window that only abuts a mark is free, however its edge was rounded.
        double reachS = (windowS / 2) - 1e-6;
        return !marks.Touches(new Interval(centreS - reachS, centreS + reachS));
    }
}

using EdgeSpindle.Analysis.Cap;

namespace EdgeSpindle.Methods.Cap;

/// <summary>An A phase lasts 2 to 60 s; any other run of A seconds is background.</summary>
public static class DurationRule
{
    /// <summary>The runs of rows that are A, follow each other in time, and are of a lawful length.</summary>
    public static IEnumerable<Range> Runs(int[] seconds, Func<int, bool> isA) =>
        AnyRuns(seconds, isA).Where(run => IsLawful(run.End.Value - run.Start.Value));

    /// <summary>The verdicts, with B in every unlawful run.</summary>
    public static CapClass[] Apply(int[] seconds, CapClass[] verdicts)
    {
        var kept = new CapClass[verdicts.Length];
        foreach (Range run in Runs(seconds, row => verdicts[row] != CapClass.B))
        {
            verdicts.AsSpan(run).CopyTo(kept.AsSpan(run));
        }

        return kept;
    }

    /// <summary>Each lawful run as a phase, of the subtype that most of its seconds have.</summary>
    public static APhase[] Phases(int[] seconds, CapClass[] verdicts) =>
    [
        .. Runs(seconds, row => verdicts[row] != CapClass.B).Select(run => new APhase(
            seconds[run.Start],
            seconds[run.End.Value - 1] + 1,
            verdicts[run].CountBy(verdict => verdict).MaxBy(count => count.Value).Key)),
    ];

    internal static IEnumerable<Range> AnyRuns(int[] seconds, Func<int, bool> belongs)
    {
        for (int first = 0, end; first < seconds.Length; first = Math.Max(end, first + 1))
        {
            end = first;
            while (end < seconds.Length && seconds[end] - seconds[first] == end - first && belongs(end))
            {
                end++;
            }

            if (end > first)
            {
                yield return first..end;
            }
        }
    }

    private static bool IsLawful(int lengthS) => lengthS is >= APhase.ShortestS and <= APhase.LongestS;
}

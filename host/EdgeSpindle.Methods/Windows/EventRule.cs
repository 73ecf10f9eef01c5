using EdgeSpindle.Analysis.Agreement;

namespace EdgeSpindle.Methods.Windows;

/// <summary>From the scores of a scan to spindles: each long enough run above a threshold is one.</summary>
/// <param name="Threshold">On the score.</param>
/// <param name="LeastRunS">Shorter runs are dropped.</param>
/// <param name="ShiftS">From a run's middle to the spindle's, for features that weigh a window's end most.</param>
/// <param name="Stretch">From a run's length to the spindle's, since a long window sees a spindle for longer.</param>
public sealed record EventRule(float Threshold, double LeastRunS, double ShiftS, double Stretch)
{
    private const double ShortestS = 0.5;
    private const double LongestS = 3;
    private const int Thresholds = 40;

    // F1 is summed over this many thresholds to each side, since its peaks on a few hundred spindles are noise.
    private const int SmoothingSteps = 2;

    private static readonly double[] LeastRunsS = [0.25, 0.5, 0.75, 1, 1.5];
    private static readonly double[] ShiftsS = [0, 0.25, -0.25, 0.5, -0.5, 0.75];

    /// <summary>The rule of the best event F1, stretched so that its median spindle is as long as the marks'.</summary>
    public static EventRule Fit(IReadOnlyList<(float[] Scores, ExpertMarks Marks)> scans)
    {
        float[] sorted = [.. scans.SelectMany(scan => scan.Scores).Where(float.IsFinite).DefaultIfEmpty()];
        Array.Sort(sorted);
        double markS = Median(scans.SelectMany(scan => scan.Marks.Marks));

        // From a half of all windows above the threshold, down to one in a thousand.
        float[] thresholds =
        [
            .. Enumerable.Range(0, Thresholds)
                .Select(i => sorted[(int)(sorted.Length * (1 - (0.5 * Math.Pow(0.002, i / (Thresholds - 1.0)))))]),
        ];
        Interval[][][] runs = [.. thresholds.Select(level => scans.Select(scan => Runs(scan.Scores, level)).ToArray())];
        return LeastRunsS.SelectMany(leastS => ShiftsS.Select(shiftS => Best(leastS, shiftS)))
            .MaxBy(best => best.Merit).Rule;

        (EventRule Rule, double Merit) Best(double leastS, double shiftS)
        {
            EventRule[] rules = [.. thresholds.Zip(runs, (level, found) => new EventRule(
                level, leastS, shiftS, markS / Median(found.SelectMany(all => all).Where(r => Length(r) >= leastS))))];
            double[] f1 = [.. rules.Zip(runs, (rule, found) =>
                EventScore.Pool(scans.Zip(found, (scan, own) => scan.Marks.Score(rule.Shape(own, scan.Scores)))).F1)];
            return Enumerable.Range(SmoothingSteps, Thresholds - (2 * SmoothingSteps))
                .Select(i => (rules[i], Merit: f1[(i - SmoothingSteps)..(i + SmoothingSteps + 1)].Sum()))
                .MaxBy(candidate => candidate.Merit);
        }
    }

    /// <summary>Spindles of 0.5 to 3 s, in time order, apart and within the scan.</summary>
    public List<Interval> Events(float[] scores) => Shape(Runs(scores, Threshold), scores);

    public bool IsSound() =>
        float.IsFinite(Threshold) && double.IsFinite(LeastRunS + ShiftS + Stretch) && Stretch > 0;

    private static Interval[] Runs(float[] scores, float threshold)
    {
        List<Interval> runs = [];
        for (int hop = 0; hop < scores.Length; hop++)
        {
            int first = hop;
            while (hop < scores.Length && scores[hop] > threshold)
            {
                hop++;
            }

            if (hop > first)
            {
                runs.Add(new Interval((first - 0.5) * WindowRecipe.HopS, (hop - 0.5) * WindowRecipe.HopS));
            }
        }

        return [.. runs];
    }

    private static double Length(Interval interval) => interval.EndS - interval.StartS;

    private static double Median(IEnumerable<Interval> intervals) =>
        intervals.Select(Length).Where(s => s > 0).Order().ToArray() is [_, ..] all ? all[all.Length / 2] : 1;

    private List<Interval> Shape(Interval[] runs, float[] scores)
    {
        List<Interval> events = [];
        foreach (Interval run in runs.Where(run => Length(run) >= LeastRunS))
        {
            double middleS = ((run.StartS + run.EndS) / 2) + ShiftS;
            double halfS = Math.Clamp(Length(run) * Stretch, ShortestS, LongestS) / 2;
            var next = new Interval(
                Math.Round(Math.Max(middleS - halfS, events is [.., Interval last] ? last.EndS : 0), 3),
                Math.Round(Math.Min(middleS + halfS, scores.Length * WindowRecipe.HopS), 3));
            if (Math.Round(Length(next), 3) >= ShortestS)
            {
                events.Add(next);
            }
        }

        return events;
    }
}

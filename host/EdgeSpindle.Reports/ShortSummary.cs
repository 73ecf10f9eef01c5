using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Reports;

/// <summary>A night in a few lines, for a terminal.</summary>
public static class ShortSummary
{
    public static string Format(NightSummary summary) => string.Join('\n', Lines(summary));

    public static string OneLine(NightSummary summary) => summary.NoStagesReason
        ?? $"{Span(summary.Sleep.TstMin)} of sleep in {Span(summary.Sleep.TibMin)}"
            + (summary.Options.StagesOnly ? "" : $", {Count(summary.Spindles.Count, "spindle")}")
            + (summary.Cap is { EmptyReason: null } cap ? $", CAP {cap.OneLine}" : "")
            + (summary.Night.Pressure?.Condition is { } condition ? $", pressure {condition}" : "")
            + (summary.Quality.IsPoor ? Invariant($", only {summary.Quality.UsablePercent:0} % usable") : "");

    /// <summary>A time span as people say it: 7 h 05 min, 42 min, 90 s.</summary>
    internal static string Span(double minutes)
    {
        long whole = (long)Math.Round(minutes, MidpointRounding.AwayFromZero);
        return minutes is > 0 and < 2 ? Invariant($"{minutes * 60:0} s")
            : whole < 60 ? Invariant($"{(minutes < 10 ? minutes : whole):0.#} min")
            : Invariant($"{whole / 60} h {whole % 60:00} min");
    }

    private static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    private static IEnumerable<string> Lines(NightSummary summary)
    {
        Statistics.SleepStatistics sleep = summary.Sleep;
        Statistics.SpindleStatistics spindles = summary.Spindles;
        string refined = Span(summary.Refined.TstMin);
        yield return "Sleep      " + (summary.NoStagesReason
            ?? Invariant($"{Span(sleep.TstMin)} of {Span(sleep.TibMin)} ({sleep.SePercent:0} %)")
                + (refined == Span(sleep.TstMin) ? "" : $" live; {refined} refined"));
        if (summary.NoStagesReason is null)
        {
            yield return "Stages     " + string.Join(", ", Statistics.Hypnogram.FiveStages
                .Select(stage => Invariant($"{stage.Name()} {summary.Stages.Minutes(stage):0.#} min")));
        }

        string density = spindles.InN2AndN3.Minutes > 0
            ? Invariant($", {spindles.InN2AndN3.PerMinute:0.0} per minute of N2 and N3")
            : "";
        string alerts = Count(summary.Night.AlertTimesS.Count, "alert");
        yield return "Spindles   " + (summary.NoSpindlesReason
            ?? Invariant($"{spindles.Count}{density}, {spindles.MeanFrequencyHz:0.0} Hz; {alerts}"));
        if (summary.Ssa is { } ssa)
        {
            yield return "SSA        "
                + Invariant($"spindles {ssa.Events.Spindles.Count}, {ssa.Spindles.Count} in N2 and N3; ")
                + Invariant($"K-complexes {ssa.Events.KComplexes.Count}, {ssa.KComplexes.Count} in N2")
                + (ssa.SearchedS < 0.9 * summary.Night.DurationS ? $"; only {Span(ssa.SearchedS / 60)} searched" : "");
        }

        if (summary.Night.Pressure is { } pressure)
        {
            yield return $"Pressure   {pressure.Condition ?? Statistics.SsaStatistics.TooFew}";
        }

        if (!summary.Options.StagesOnly && summary.Night.Epochs.Count > 0)
        {
            yield return Invariant($"Signal     {summary.Quality.UsablePercent:0.#} % usable")
                + (summary.Night.Gaps.Count > 0 ? Invariant($", {summary.Quality.MissingS:0.###} s missing") : "");
        }

        if (summary.Cap is { } cap)
        {
            yield return $"CAP        {cap.OneLine}";
        }

        if (summary.Agreement is { Total: > 0 } agreement)
        {
            yield return Invariant($"Agreement  {100 * agreement.Accuracy:0} % of {agreement.Total} scored epochs")
                + (double.IsFinite(agreement.Kappa) ? Invariant($", kappa {agreement.Kappa:0.00}") : "");
        }

        if (summary.SpindleAgreement is { } score)
        {
            yield return Invariant($"Agreement  {score.Matched} of {score.Marked} marked spindles, F1 {score.F1:0.00}");
        }
    }
}

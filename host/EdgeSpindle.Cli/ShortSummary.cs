using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Findings;
using static System.FormattableString;
using static EdgeSpindle.Reports.Duration;

namespace EdgeSpindle.Cli;

/// <summary>A night in a few lines, for a terminal.</summary>
internal sealed class ShortSummary(ResultFiles results)
{
    public string Format(NightSummary summary) => string.Join('\n', Lines(summary));

    public string OneLine(NightSummary summary) => summary.NoStagesReason
        ?? $"{Span(summary.Refined.TstMin)} of sleep in {Span(summary.Refined.TibMin)}{Basis(summary)}"
            + (summary.Context.StagesOnly ? "" : $", {Count(summary.Spindles.Count, "spindle")}")
            + string.Concat(results.PartsOf(summary).Lines.Select(line => line.InBatch?.Insert(0, ", ")))
            + (summary.Quality.IsPoor ? Invariant($", only {summary.Quality.UsablePercent:0} % usable") : "");

    /// <summary>Sleep times are the refined ones, as at the top of the report.</summary>
    private static string Basis(NightSummary summary) => summary.IsRefined ? ", refined" : "";

    private static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    private IEnumerable<string> Lines(NightSummary summary)
    {
        SleepStatistics sleep = summary.Refined;
        SpindleStatistics spindles = summary.Spindles;
        yield return "Sleep      " + (summary.NoStagesReason
            ?? Invariant($"{Span(sleep.TstMin)} of {Span(sleep.TibMin)} ({sleep.SePercent:0} %)")
                + (summary.IsRefined ? $", refined; {Span(summary.Sleep.TstMin)} live" : ""));
        if (summary.NoStagesReason is null)
        {
            yield return "Stages     " + string.Join(", ", Hypnogram.FiveStages
                .Select(stage => Invariant($"{stage.Name()} {sleep.Hypnogram.Minutes(stage):0.#} min")))
                + Basis(summary);
        }

        string live = summary.IsRefined ? "live " : "";
        string density = spindles.InN2AndN3.Minutes > 0
            ? Invariant($", {spindles.InN2AndN3.PerMinute:0.0} per minute of {live}N2 and N3")
            : "";
        string alerts = Count(summary.Night.AlertTimesS.Count, "alert");
        yield return "Spindles   " + (summary.NoSpindlesReason
            ?? Invariant($"{spindles.Count}{density}, {spindles.MeanFrequencyHz:0.0} Hz; {alerts}"));
        if (!summary.Context.StagesOnly && summary.Night.Epochs.Count > 0)
        {
            yield return Invariant($"Signal     {summary.Quality.UsablePercent:0.#} % usable")
                + (summary.Night.Gaps.Count > 0 ? Invariant($", {summary.Quality.MissingS:0.###} s missing") : "")
                + string.Concat(new[] { SignalFaults.NotEeg, SignalFaults.Pop, SignalFaults.Ecg }
                    .Where(fault => summary.Quality.EpochsWith(fault) > 0)
                    .Select(f => $"; {FaultKind.Of(f).Title} in {Count(summary.Quality.EpochsWith(f), "epoch")}"));
        }

        foreach (FindingsLine line in results.PartsOf(summary).Lines)
        {
            yield return $"{line.Label,-10} {line.Text}";
        }

        if (summary.Agreement is { Total: > 0 } agreement)
        {
            yield return Invariant($"Agreement  {100 * agreement.Accuracy:0} % of {agreement.Total} scored epochs")
                + (double.IsFinite(agreement.Kappa) ? Invariant($", kappa {agreement.Kappa:0.00}") : "")
                + (summary.IsRefined ? ", live" : "");
        }

        if (summary.SpindleAgreement is { } score)
        {
            yield return Invariant($"Agreement  {score.Matched} of {score.Marked} marked spindles, F1 {score.F1:0.00}");
        }
    }
}

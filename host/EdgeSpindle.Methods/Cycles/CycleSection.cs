using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Methods.Cycles;

/// <summary>The cycles over the hypnogram, and the minutes of each.</summary>
internal static class CycleSection
{
    private const int MostNumbered = 12;

    private static readonly SleepStage[] Shown = [SleepStage.N2, SleepStage.N3, SleepStage.Rem, SleepStage.Wake];

    public static Html Draw(NightSummary summary, BestStages stages, IReadOnlyList<SleepCycle> cycles)
    {
        Chart chart = StageCharts.Stages(stages.Hypnogram, TimeAxis.Of(summary.Night.DurationS, summary.Night), 0);
        chart.Boxes(
            cycles.SelectMany(cycle => new[] { cycle.StartS, cycle.EndS }).Select(at => (at, at, -1.0, 5.0)), "step");
        chart.Boxes(cycles.Select(cycle => (cycle.StartS, cycle.EndS, -0.5, -0.38)), "step");
        foreach ((int index, SleepCycle cycle) in cycles.Count <= MostNumbered ? cycles.Index() : [])
        {
            chart.Note((cycle.StartS + cycle.EndS) / 2, 3, $"{index + 1}");
        }

        Html Row(SleepCycle cycle, int index) => Html.Of($"""
            <tr><th scope="row">{index + 1} <small>{summary.Night.Moment(cycle.StartS)}
            {Html.If(!cycle.IsComplete, $"(incomplete)")}</small></th><td>{cycle.DurationMin:0.0}</td>
            <td class="wide-only">{cycle.Epochs.Minutes(SleepStage.N1):0.0}</td>
            {Shown.Select(stage => Html.Of($"<td>{cycle.Epochs.Minutes(stage):0.0}</td>"))}</tr>
            """);
        double unscoredMin = cycles.Sum(cycle => cycle.Epochs.Minutes(SleepStage.Unknown));
        return Section("cycles", "Sleep cycles", $"""
            <p>A cycle is at least 15 minutes of NREM sleep and the REM sleep that follows. By {stages.Whose} stages,
            this night has <b>{Count(cycles.Count(cycle => cycle.IsComplete), "complete cycle")}</b>.</p>
            {chart.Draw("Stages, with the start and end of each cycle")}
            <table><tr><th scope="row"><small>Minutes in cycle</small></th><th>Length</th><th class="wide-only">N1</th>
            {Shown.Select(stage => Html.Of($"<th>{stage.Name()}</th>"))}</tr>{cycles.Select(Row)}</table>
            <p class="aside">A REM period that was skipped or missed joins two cycles into one long one, and a false one
            splits a cycle. {Html.If(unscoredMin > 0, $"{Span(unscoredMin)} within the cycles is not scored.")}</p>
            """);
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Reports.Page;

/// <summary>The sleep statistics in their usual names, beside the expert's where there are any.</summary>
internal static class SleepSection
{
    public static Html Draw(NightSummary summary)
    {
        if (summary.NoStagesReason is not null)
        {
            return default;
        }

        bool isDetected = !summary.Context.ScoringOnly;
        List<(string Name, SleepStatistics Sleep)> scorers = summary.IsRefined
            ? [("Refined", summary.Refined), ("Live", summary.Sleep)]
            : [(isDetected ? "Model" : "Expert", summary.Sleep)];
        if (summary.ExpertStages is { } expert)
        {
            scorers.Add(("Expert", summary.InBed(expert)));
        }

        Html Row(string name, string usual, Func<SleepStatistics, Html> value) => Html.Of($"""
            <tr><th scope="row">{name} <small>{usual}</small></th>
            {scorers.Select(scorer => Html.Of($"<td>{value(scorer.Sleep)}</td>"))}</tr>
            """);
        Html Minutes(string name, string usual, Func<SleepStatistics, double> minutes) =>
            Row(name, usual, sleep => Html.Of($"{minutes(sleep):0.0} <small>min</small>"));
        Html Percent(string name, string usual, Func<SleepStatistics, double> percent) =>
            Row(name, usual, sleep => Html.Of($"{percent(sleep):0.0} <small>%</small>"));
        Html Table(params IEnumerable<Html> rows) => Html.Of($"""
            <table><tr><td></td>{scorers.Select(scorer => Html.Of($"<th>{scorer.Name}</th>"))}</tr>{rows}</table>
            """);

        IEnumerable<SleepStage> asleep = Hypnogram.FiveStages.Where(Hypnogram.IsSleep);
        Html night = Table(
            Minutes("Time in bed", "TIB", sleep => sleep.TibMin),
            Minutes("Sleep period", "SPT", sleep => sleep.SptMin),
            Minutes("Total sleep", "TST", sleep => sleep.TstMin),
            Minutes("Sleep onset latency", "SOL", sleep => sleep.SolMin),
            Minutes("Latency to lasting sleep", "SOL_5min", sleep => sleep.LastingSolMin),
            Minutes("Wake after onset", "WASO", sleep => sleep.WasoMin),
            Minutes("REM latency", "from onset", sleep => sleep.RemLatencyMin),
            Percent("Sleep efficiency", "SE", sleep => sleep.SePercent),
            Percent("Maintenance efficiency", "SME", sleep => sleep.SmePercent),
            Row("Awakenings", "", sleep => Html.Of($"{sleep.Awakenings}")));
        Html stages = Table(
        [
            .. Enum.GetValues<SleepStage>()
                .Select(stage => Minutes(stage.PlainName(), "", sleep => sleep.Hypnogram.Minutes(stage))),
            .. asleep.Select(stage => Percent(stage.Name(), "of total sleep", sleep => sleep.PercentOfSleep(stage))),
        ]);
        Html ofRefining = Html.If(summary.IsRefined, $"""
            Live stages were decided as the night went by. Refined ones take the whole night into account, and the
            overview uses them.
            """);
        Html ofDetector = Html.If(
            isDetected, $"Lying quietly awake can be mistaken for dozing or REM, so the latencies are the least sure.");
        string inBed = summary.Context.InBed is { } bed
            ? $"The time in bed is {summary.Night.Moment(bed.StartS)} to {summary.Night.Moment(bed.EndS)}."
            : "The whole recording counts as time in bed.";
        return Section("sleep", "Sleep statistics", $"""
            <div class="columns">{night}{stages}</div>
            <p class="aside">{inBed} Time that is not scored is neither sleep nor
            wake. {ofRefining} {ofDetector}</p>
            """);
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Core;
using EdgeSpindle.Reports.Page;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Reports.Trends;

/// <summary>trends.html: one file that fetches nothing and runs nothing.</summary>
public static class TrendsPage
{
    public static string Format(NightTrends trends)
    {
        var charts = new TrendCharts(trends);
        return Html.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <title>Sleep trends</title>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>{Html.Resource("report.css")}{Html.Resource("trends.css")}</style>
            <link rel="icon" href="data:,">
            </head>
            <body>
            <main>
            {Overview(trends)}
            {Section("stack", "Night by night", $"""
                <p class="keys">{Enum.GetValues<SleepStage>().Select(s => Key(s.Style(), s.PlainName()))}</p>
                {NightStack.Draw(trends)}
                <p class="aside">Refined stages. A night is dated by the evening before it. Pale rows are kept out of
                your usual range.</p>
                """)}
            {Group("times", "Sleep and its stages", Html.Of($"""
                Refined stages. The band is your usual range: the middle 80 % of your good nights, so one in five lies
                outside it by nature. Each model has its own, from {UsualRange.LeastNights} nights on.
                <span class="keys">{Key("left-out", "kept out of the range")}{Key("model", "change of model")}</span>
                """), [
                    TrendFigure.Sleep, TrendFigure.Efficiency, TrendFigure.Of(SleepStage.N3),
                    TrendFigure.Of(SleepStage.Rem), TrendFigure.Of(SleepStage.N2), TrendFigure.Of(SleepStage.N1),
                    TrendFigure.Latency, TrendFigure.Waking,
                ])}
            {Group("regularity", "Regularity", Regularity(trends), [
                TrendFigure.Clock("Fell asleep", trends, night => night.FellAsleep),
                TrendFigure.Clock("Woke", trends, night => night.Woke),
            ])}
            {Group("spindles", "Spindles", Html.Of($"""
                Counted per minute of live light and deep sleep (N2 and N3), as in each night's report. Moving the
                electrodes changes both figures.
                """), [TrendFigure.Density, TrendFigure.Frequency])}
            {Group("quality", "Signal quality", Html.Of($"A night under 80 % counts as poor."), [TrendFigure.Usable])}
            {Table(trends)}
            </main>
            <footer>Made by EdgeSpindle. A research tool, not a medical device: it estimates sleep from one EEG channel
            and cannot diagnose or rule out anything. The numbers, live and refined, are in nights.csv.</footer>
            </body>
            </html>

            """).ToString();

        Html Group(string id, string title, Html words, TrendFigure[] figures) =>
            figures.Select(charts.Draw).ToArray() is var drawn && drawn.Any(chart => chart.ToString() != "")
                ? Section(id, title, $"""<p>{words}</p><div class="columns">{drawn}</div>""")
                : default;
    }

    /// <summary>The newest good night, by whose model the usual range is named.</summary>
    public static TrendNight? Latest(NightTrends trends) =>
        trends.Ordinary.LastOrDefault(night => night.Evening is not null) ?? trends.Ordinary.LastOrDefault();

    private static Html Overview(NightTrends trends)
    {
        TrendNight? latest = Latest(trends);
        UsualRange? usual = latest is null ? null : trends.Usual(TrendFigure.Sleep.Value, latest.Night.ModelId);
        int good = trends.Ordinary.Count(), leftOut = trends.Nights.Count - good;
        bool hasModels = trends.Ordinary.Any(night => night.Night.ModelId != latest?.Night.ModelId);
        DateOnly[] days = [.. trends.Nights.Select(night => night.Evening).OfType<DateOnly>()];
        return Html.Of($"""
            <header id="overview">
            <p class="source">Sleep trends · {Count(trends.Nights.Count, "recording")}
            {(days.Length > 0 ? Html.Of($"· {days.Min():d MMM yyyy} to {days.Max():d MMM yyyy}") : default)}</p>
            <h1>{(usual is null
                ? "Too few nights to say what is usual"
                : $"Usually about {Span(60 * usual.Median)} of sleep")}</h1>
            <p class="lead">{Count(good, "good night")} so far.
            {Html.If(leftOut > 0, $"Kept out of the usual range: {Count(leftOut, "other recording")}.")}
            {Html.If(usual is null, $"A range takes {UsualRange.LeastNights} good nights with the same model.")}
            {Html.If(hasModels, $"The model changed, so only nights with {latest?.Night.ModelId} are compared here.")}
            Sleep times are refined with the whole night in view.</p>
            {(latest is null ? default : Tiles(trends, latest))}
            </header>
            """);
    }

    private static Html Tiles(NightTrends trends, TrendNight night)
    {
        return Html.Of($"""
            <h3>{(night.Evening is null ? "One good night" : "The last good night")},
            <bdi>{NightStack.Label(night)}</bdi></h3>
            <dl class="tiles">{Against("Sleep", TrendFigure.Sleep)}
            {Against("Deep sleep", TrendFigure.Of(SleepStage.N3))}
            {Against("REM sleep", TrendFigure.Of(SleepStage.Rem))}
            {Against("Spindles a minute", TrendFigure.Density)}</dl>
            """);

        Html Against(string name, TrendFigure figure) => Tile(
            name,
            $"{figure.Text(night)}",
            trends.Usual(figure.Value, night.Night.ModelId) is { } usual ? figure.Text(usual) : "no usual range yet");
    }

    private static Html Regularity(NightTrends trends) => double.IsNaN(trends.MidsleepSpreadMin)
        ? Html.Of($"It takes {UsualRange.LeastNights} good nights with a date to say how regular they are.")
        : Html.Of($"""
            By the clock, the middle of your refined sleep varies by <b>{Span(trends.MidsleepSpreadMin)}</b> from night
            to night (its standard deviation).
            """);

    private static Html Table(NightTrends trends)
    {
        TrendFigure[] figures =
        [
            TrendFigure.Sleep, TrendFigure.Of(SleepStage.N3), TrendFigure.Of(SleepStage.Rem), TrendFigure.Density,
            TrendFigure.Usable,
        ];
        return Section("nights", "Every recording", $"""
            <div class="scroll" tabindex="0" role="region" aria-label="Every recording"><table>
            <thead><tr><td></td><th>Sleep, refined</th><th>Deep</th><th>REM</th><th>Spindles a minute</th>
            <th>Usable</th></tr></thead>
            <tbody>{trends.Nights.OrderByDescending(night => night.Middle).Select(night => Html.Of($"""
                <tr><th scope="row">
                {(night.Evening is { } day ? Html.Of($"{day:ddd d MMM yyyy}") : Html.Of($"No date"))}
                <small><bdi>{night.Name}</bdi></small>{Notes(night)}</th>
                {figures.Select(figure => Html.Of($"<td>{figure.Text(night)}</td>"))}</tr>
                """))}</tbody></table></div>
            """);
    }

    private static IEnumerable<Html> Notes(TrendNight night) =>
        new[] { night.Reason, night.HasNewModel ? "A new model." : null, night.Night.ClockChangeNote() }
            .Where(note => !string.IsNullOrEmpty(note)).Select(note => Html.Of($"""<em>{note}</em>"""));
}

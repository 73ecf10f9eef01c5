using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Reports.Page;

/// <summary>The night in plain words, for the person who slept.</summary>
internal static class OverviewSection
{
    public static Html Draw(NightSummary summary)
    {
        Doubt? grave = summary is { NoStagesReason: null, Doubts: [{ Headline: not null } first, ..] } ? first : null;
        IEnumerable<string> warnings = summary.Warnings.Skip(grave is null ? 0 : 1);
        Html[] cautions = [.. Cautions(summary, warnings).Select(caution => Html.Of($"<li>{caution}</li>"))];
        Html heading = grave is null ? Html.Of($"<h1>{Headline(summary)}</h1>") : Html.Of($"""
            <h1>{grave.Headline}</h1>
            <ul class="cautions"><li>{grave.Text}</li></ul>
            <h2>With that in mind: {Headline(summary).ToLowerInvariant()}</h2>
            """);
        return Html.Of($"""
            <header id="overview">
            <p class="source">Sleep report · <bdi id="source">{summary.Night.Source}</bdi>
            {Html.If(summary.Context.Signal is not null, $"· <bdi>{summary.Context.Signal?.Label}</bdi>")}
            {Html.If(summary.Night.HasDate(), $"· {summary.Night.StartTime:ddd d MMM yyyy, HH:mm}")}
            {Html.If(!summary.Night.HasDate(), $"· no date")}</p>
            {heading}
            <p class="lead">{summary.NoStagesReason}{Story(summary.Refined, Period(summary))}{SpindleStory(summary)}
            {Html.If(summary.Night.IsNap(summary.Refined), $"It was a nap, which often has little deep or REM sleep.")}
            </p>
            {Html.If(cautions.Length > 0, $"""<ul class="cautions">{cautions}</ul>""")}
            {Html.If(summary.Refined.TstMin > 0, $"{Tiles(summary)}{StageBar(summary.Refined)}")}
            {Html.If(summary.Refined.TstMin > 0 && summary.IsRefined, $"""
                <p class="aside">These times are refined with the whole recording in view. Spindles are counted by the
                live stages.</p>
                """)}
            </header>
            """);
    }

    private static string Period(NightSummary summary) => summary.Context.InBed is null ? "recording" : "time in bed";

    private static string Headline(NightSummary summary) =>
        summary.NoStagesReason is not null ? "Sleep could not be scored"
        : summary.Night.DurationS <= NightSummary.WarmUpS ? "Too short to say much about sleep"
        : summary.Refined.TstMin == 0 ? "No sleep was found"
        : $"About {Span(summary.Refined.TstMin)} of sleep";

    private static Html Story(SleepStatistics sleep, string period)
    {
        if (sleep.TstMin == 0)
        {
            return Html.If(sleep.Hypnogram.Minutes(SleepStage.Wake) > 0, $"""
                Of the {Span(sleep.TibMin)} in the {period}, all that could be scored looks like being awake.
                """);
        }

        // The story starts at lasting sleep: a stray epoch while still awake is not what people call falling asleep.
        if (sleep.FromLastingSleep is not { } night)
        {
            return Html.Of($"The {period} lasts {Span(sleep.TibMin)}. No stretch of sleep in it reaches 5 minutes.");
        }

        string onset =
            sleep.LastingSolMin == 0 ? "slept from its start" : $"fell asleep after {Span(sleep.LastingSolMin)}";
        object times = night.Awakenings == 1 ? "once" : Count(night.Awakenings, "time");
        Html waking = night.Awakenings == 0
            ? Html.Of($"did not wake in between")
            : Html.Of($"then woke {times}, for {Span(night.WasoMin)} in all");
        return Html.Of($"""
            The {period} lasts {Span(sleep.TibMin)}. It looks as if you {onset} and {waking}.
            {Html.If(night.Awakenings > 2, $"Brief awakenings are common, and most are forgotten by morning.")}
            """);
    }

    private static Html SpindleStory(NightSummary summary) => Html.If(summary.Spindles.Count > 0, $"""
         The detector found {Count(summary.Spindles.Count, "sleep spindle")}: short bursts of brain rhythm that are
        typical of light sleep.
        """);

    private static IEnumerable<Html> Cautions(NightSummary summary, IEnumerable<string> warnings)
    {
        if (summary.Night.DurationS <= 3 * NightSummary.WarmUpS && summary.NoStagesReason is null)
        {
            yield return Html.Of($"""
                The detector needs {NightSummary.WarmUpS / 60} minutes to warm up, which is
                {(summary.Night.DurationS <= NightSummary.WarmUpS ? "all" : "much")} of this recording. Take the
                stages as a rough guess.
                """);
        }

        if (summary.Refined.TibMin > NightClockTimes.LongestNightMin)
        {
            yield return Html.Of($"""
                This is longer than one night. The totals cover all of it, and daytime counts as time awake in bed,
                unless --lights-off and --lights-on say otherwise.
                """);
        }

        foreach (string warning in warnings.Append(summary.Night.ClockChangeNote()).OfType<string>())
        {
            yield return Html.Of($"{warning}");
        }
    }

    private static Html Tiles(NightSummary summary)
    {
        SleepStatistics sleep = summary.Refined;
        Html last = summary.Context.StagesOnly
            ? Tile("Light sleep", $"{Span(sleep.Hypnogram.Minutes(SleepStage.N2))}", "the bulk of most nights")
            : Tile("Spindles", $"{summary.Spindles.InN2AndN3.PerMinute:0.0}", "per minute of light and deep sleep");
        return Html.Of($"""
            <dl class="tiles">
            {Tile("Asleep", $"{sleep.SePercent:0} %", $"of the {Period(summary)}")}
            {Tile("Deep sleep", $"{Span(sleep.Hypnogram.Minutes(SleepStage.N3))}", "large, slow brain waves")}
            {Tile("REM sleep", $"{Span(sleep.Hypnogram.Minutes(SleepStage.Rem))}", "when dreams are most vivid")}
            {last}
            </dl>
            """);
    }

    private static Html StageBar(SleepStatistics sleep)
    {
        (SleepStage Stage, double Minutes)[] present =
            [.. Enum.GetValues<SleepStage>().Select(s => (s, sleep.Hypnogram.Minutes(s))).Where(p => p.Item2 > 0)];
        return Html.Of($"""
            <div class="stage-bar" aria-hidden="true">
            {present.Select(p => Html.Of($"""<i class="{p.Stage.Style()}" style="flex:{p.Minutes}"></i>"""))}</div>
            <p class="keys">{present.Select(p => Key(p.Stage.Style(), $"{p.Stage.PlainName()} {Span(p.Minutes)}"))}</p>
            """);
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Core;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;
using static System.FormattableString;

namespace EdgeSpindle.Reports.Trends;

/// <summary>The hypnograms as coloured bars, one under the other on the same clock.</summary>
internal static class NightStack
{
    // A row's drawing counts in epochs, so that its numbers are short and whole.
    private const int EpochsPerHour = 3600 / Sampling.EpochSeconds;
    private const int MostLabelledRows = 45;

    public static Html Draw(NightTrends trends)
    {
        ILookup<bool, TrendNight> byDate = trends.Nights
            .Where(night => night.Refined.TibMin > 0 && night.Kind != NightKind.Repeat)
            .ToLookup(night => night.Evening is not null);
        return Html.Of($"""
            {Stack([.. byDate[true]], (night, timeS) => trends.Hour(night, night.Night.ClockAt(timeS)), isClock: true)}
            {Html.If(byDate.Contains(false), $"<h3>Without a date, from their start</h3>")}
            {Stack([.. byDate[false]], (_, timeS) => timeS / 3600, isClock: false)}
            """);
    }

    public static string Label(TrendNight night) =>
        night.Evening is { } day ? Invariant($"{day:ddd d MMM}") : night.Name;

    private static Html Stack(TrendNight[] nights, Func<TrendNight, double, double> hourOf, bool isClock)
    {
        if (nights.Length == 0)
        {
            return default;
        }

        // A recording of several days is cut off, or it would squeeze all the others.
        TrendNight[] framing =
            nights.Where(n => n.Kind != NightKind.Overlong).ToArray() is [_, ..] some ? some : nights;
        double fromH = framing.Min(night => hourOf(night, Seconds(night.Refined.Hypnogram.FirstEpoch)));
        double toH = framing.Max(night => hourOf(night, Seconds(night.Refined.Hypnogram.EndEpoch)));
        Axis hours = isClock ? TrendFigure.ClockAxis(fromH, toH, mostTicks: 10) : Axis.Between(0, toH, count: 8);
        Html[] ticks = [.. hours.Ticks.Select((tick, index) => Html.Of($"""
            <span class="{(index % 2 == 1 ? "wide-only" : "")}"
              style="left:{100 * hours.Share(tick.Value):0.##}%">{tick.Label}{(isClock ? "" : " h")}</span>
            """))];
        Html scale = Html.Of($"""<div class="row"><span></span><div class="hours">{ticks}</div></div>""");
        bool isDense = nights.Length > MostLabelledRows;
        return Html.Of($"""
            <div class="stack {(isDense ? "dense" : "")}">{scale}
            {nights.Select((night, index) => Html.Of($"""
                {Html.If(night.HasNewModel, $"""<p class="change">New model, {night.Night.ModelId}</p>""")}
                {Row(night, hours, hourOf, isLabelled: !isDense || index % 7 == 0)}
                """))}
            {Html.If(isDense, $"{scale}")}</div>
            """);
    }

    private static Html Row(TrendNight night, Axis hours, Func<TrendNight, double, double> hourOf, bool isLabelled)
    {
        Hypnogram stages = night.Refined.Hypnogram;
        Dictionary<SleepStage, List<string>> boxes = [];
        (int From, int To) run = (X(stages.FirstEpoch), X(stages.FirstEpoch));
        for (int epoch = stages.FirstEpoch; epoch < stages.EndEpoch; epoch++)
        {
            int next = X(epoch + 1);
            run.To++;
            SleepStage stage = stages.OfEpoch(epoch);
            if (epoch + 1 == stages.EndEpoch || stages.OfEpoch(epoch + 1) != stage || Math.Abs(next - run.To) > 1)
            {
                boxes.TryAdd(stage, []);
                boxes[stage].Add(Invariant($"M{run.From} 0H{run.To}v1H{run.From}"));
                run = (next, next);
            }
        }

        string name = $"{Label(night)}: {Parts.Span(night.Refined.TstMin)} of sleep. {night.Reason}";
        bool isOrdinary = night.Kind == NightKind.Night;
        string mark = !isOrdinary ? night.Kind.ToString().ToLowerInvariant()
            : night.Night.ClockChange() is { } change ? Invariant($"{change.By.TotalHours:+0.#;−0.#} h")
            : "";
        return Html.Of($"""
            <div class="row {(isOrdinary ? "" : "left-out")}" title="{name}">
            <bdi>{(isLabelled ? Label(night) : "")}</bdi>
            <svg role="img" aria-label="{name}" viewBox="0 0 {(hours.Max - hours.Min) * EpochsPerHour:0} 1"
              preserveAspectRatio="none">{boxes.Select(stage => Html.Of(
                $"""<path class="box {stage.Key.Style()}" d="{string.Concat(stage.Value)}"/>"""))}</svg>
            <small>{mark}</small></div>
            """);

        int X(int epoch) => (int)Math.Round(((hourOf(night, Seconds(epoch)) - hours.Min) * EpochsPerHour) + 0.01);
    }

    private static double Seconds(int epochs) => (double)epochs * Sampling.EpochSeconds;
}

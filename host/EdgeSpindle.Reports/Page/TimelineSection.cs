using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Reports.Page.Drawing;
using static EdgeSpindle.Reports.Page.Parts;
using static EdgeSpindle.Reports.Page.StageCharts;

namespace EdgeSpindle.Reports.Page;

/// <summary>Stages, confidence, spindles and the spectrogram, one above the other on one time axis.</summary>
internal static class TimelineSection
{
    private const int EpochS = Sampling.EpochSeconds;
    private const int CycleS = 90 * 60;

    public static Html Draw(NightSummary summary)
    {
        NightResult night = summary.Night;
        if (night.Epochs.Count == 0 || summary.Context.ScoringOnly)
        {
            return default;
        }

        Axis time = TimeAxis.Of(Math.Max(night.DurationS, night.Epochs[^1].StartS + EpochS), night);
        List<Func<Axis, Html>> rows = [];
        if (summary.IsRefined)
        {
            rows.Add(axis => Stages(summary.RefinedStages, axis, warmUpS: 0)
                .Draw("Sleep stage, refined with the whole night", "stages"));
        }

        rows.Add(axis => Stages(summary.Stages, axis, NightSummary.WarmUpS).Draw(
            summary.IsRefined ? "Live stage" : "Sleep stage",
            "stages",
            Key("warm-up", "warm-up: the first 5 minutes are less sure")));
        rows.Add(axis => Confidence(night, axis));
        if (summary.ExpertStages is { } expert)
        {
            rows.Add(axis => Stages(expert, axis, warmUpS: 0).Draw("Stage in the expert's scoring", "stages"));
        }

        if (night.Spindles.Count > 0)
        {
            rows.Add(axis => Spindles(night, axis));
        }

        if (Spectrogram.Of(summary) is { } picture)
        {
            rows.Add(axis => Draw(picture, axis));
        }

        Html[] charts = [.. rows.Select((row, i) => row(i == 0 || i == rows.Count - 1 ? time : time.Unlabelled()))];
        Html cycles = Html.If(time.Max >= CycleS && !night.IsNap(summary.Refined), $"""
            <p>Sleep runs in cycles of roughly 90 minutes, from light to deep sleep and on to REM. Deep sleep usually
            comes early in the night, and REM late.</p>
            """);
        return Section("timeline", time.Max >= CycleS ? "Hour by hour" : "Minute by minute", $"""
            {cycles}
            <div id="lanes" {Readout(summary, time)}><output></output>{charts}<div class="cursor"></div></div>
            <p class="aside">{Aside(summary)}</p>
            """);
    }

    private static Html Aside(NightSummary summary) =>
        summary.Survey is not null ? Html.Of($"""
            In the bottom picture, brighter means stronger. Deep sleep glows along the lower edge, and spindles draw a
            band near 13 Hz. Streaks from top to bottom are movements, and a thin line that never changes is
            electrical interference.
            """)
        : Html.Of($"""
            {(summary.Context.StagesOnly ? "A wavelet table holds no raw signal" : "No raw signal was kept")}, so this
            page has no spectrogram, wave shapes or slow waves.
            """);

    /// <summary>What readout.js shows under the pointer.</summary>
    private static Html Readout(NightSummary summary, Axis time)
    {
        ILookup<int, StagedEpoch> epochs = summary.Night.Epochs.ToLookup(epoch => epoch.Index);
        IEnumerable<int> indices = Enumerable.Range(0, summary.Stages.EndEpoch);
        string Digits(Hypnogram? stages) => string.Concat(indices.Select(i => (int?)stages?.OfEpoch(i)));
        return Html.Of($"""
            data-duration="{time.Max}" data-clock="{summary.Night.Clock()?.TimeOfDay.TotalSeconds}"
            data-change-at="{summary.Night.ClockChange()?.AtS}"
            data-change-by="{summary.Night.ClockChange()?.By.TotalSeconds}"
            data-names="{string.Join(',', Enum.GetValues<SleepStage>().Select(Parts.PlainName))}"
            data-refined="{Digits(summary.RefinedStages)}"
            data-stages="{Digits(summary.Stages)}" data-expert="{Digits(summary.ExpertStages)}"
            data-confidence="{string.Join(',', indices.Select(i => (int)epochs[i].Sum(e => 100 * e.Confidence + 0.5)))}"
            """);
    }

    private static Html Confidence(NightResult night, Axis time)
    {
        double binS = BinS(time, bins: 480);
        return new Chart(time, new Axis(0, 1, [new(0, "0"), new(1, "100")]))
            .Boxes(
                night.Epochs.GroupBy(epoch => Math.Floor(epoch.StartS / binS))
                    .Select(bin => (bin.Key * binS, (bin.Key + 1) * binS, 0.0, bin.Average(e => e.Confidence))),
                "confidence")
            .Draw("Confidence in that stage, %", "strip");
    }

    private static Html Spindles(NightResult night, Axis time)
    {
        double binS = BinS(time, bins: 160);
        (double Left, double Right, double Bottom, double Top)[] bars =
        [
            .. night.Spindles.CountBy(spindle => Math.Floor(spindle.StartS / binS))
                .Select(bin => ((bin.Key + 0.08) * binS, (bin.Key + 0.92) * binS, 0.0, bin.Value * 60 / binS)),
        ];
        return new Chart(time, Axis.Above(bars.Select(bar => bar.Top), count: 2))
            .Boxes(bars, "spindle")
            .Draw("Spindles per minute", "strip");
    }

    private static Html Draw(Spectrogram picture, Axis time) =>
        new Chart(time, Axis.Between(-EpochSpectrum.BinHz / 2, Spectrogram.TopHz))
            .Picture(picture.Png, picture.DurationS)
            .Draw("Brain rhythms by frequency, Hz", "spectrogram");

    /// <summary>A whole number of epochs that cuts the night into at most so many bins.</summary>
    private static double BinS(Axis time, int bins) => EpochS * Math.Ceiling(time.Max / EpochS / bins);
}

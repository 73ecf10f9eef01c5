using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Page.Drawing;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Reports.Page;

/// <summary>How good the signal was, what spoiled it, and what to do about that.</summary>
internal static class QualitySection
{
    private const int ListedGaps = 8;

    public static Html Draw(NightSummary summary)
    {
        if (summary.Context.StagesOnly || summary.Night.Epochs.Count == 0)
        {
            return default;
        }

        Html[] troubles =
        [
            .. FaultKind.All.Where(kind => summary.Quality.EpochsWith(kind.Fault) > 0).Select(kind => Html.Of($"""
                <li><b>{kind.Title}</b> in {Count(summary.Quality.EpochsWith(kind.Fault), "epoch")}.
                {kind.Advice}</li>
                """)),
        ];
        double rmsUv = summary.Survey?.MedianRmsUv ?? double.NaN;
        return Section("quality", "Signal quality", $"""
            <p><b>{summary.Quality.UsablePercent:0.#} %</b> of the signal was usable.
            {Html.If(!double.IsNaN(rmsUv), $"Its typical size was {rmsUv:0.#} µV (root mean square, 0.5 to 25 Hz).")}
            {Gaps(summary)}</p>
            {Html.If(troubles.Length > 0, $"<ul>{troubles}</ul>{Faults(summary.Night, summary.Quality.Epochs)}")}
            {(summary.Survey is { } survey ? Spectra(survey) : default)}
            """);
    }

    private static Html Gaps(NightSummary summary)
    {
        IReadOnlyList<Gap> gaps = summary.Night.Gaps;
        IEnumerable<Html> longest = gaps.OrderByDescending(gap => gap.EndS - gap.StartS).Take(ListedGaps)
            .OrderBy(gap => gap.StartS)
            .Select((gap, i) => Html.Of(
                $"{(i > 0 ? ", " : "")}{gap.EndS - gap.StartS:0.###} s at {summary.Night.Moment(gap.StartS)}"));
        return gaps.Count == 0 ? Html.Of($"No samples are missing.") : Html.Of($"""
            It has {Count(gaps.Count, "gap")}{Html.If(gaps.Count > 1, $", {summary.Quality.MissingS:0.###} s in all")}{(
            gaps.Count > ListedGaps ? ". The longest" : "")}: {longest}.
            """);
    }

    private static Html Faults(NightResult night, IReadOnlyList<StagedEpoch> epochs) =>
        new Chart(
            TimeAxis.Of(night.DurationS, night),
            Axis.Above(epochs.Select(epoch => 100 * epoch.FaultyShare), atLeast: 10, count: 2))
            .Boxes(
                epochs.Where(epoch => epoch.FaultyShare > 0)
                    .Select(e => (e.StartS, e.StartS + Sampling.EpochSeconds, 0.0, 100 * e.FaultyShare)),
                "fault")
            .Draw("Unusable share of each 30 s epoch, %", "strip");

    private static Html Spectra(SignalSurvey survey)
    {
        (SleepStage Stage, double[] Decibels)[] spectra =
        [
            .. Hypnogram.FiveStages.Where(stage => survey.StageSpectra[(int)stage].Count > 0)
                .Select(stage => (stage, Array.ConvertAll(survey.StageSpectra[(int)stage].Mean[2..], bel => 10 * bel))),
        ];
        if (spectra.Length == 0)
        {
            return default;
        }

        double[] all = [.. spectra.SelectMany(spectrum => spectrum.Decibels)];
        var chart = new Chart(
            Axis.Between(2 * EpochSpectrum.BinHz, (EpochSpectrum.Bins - 1) * EpochSpectrum.BinHz, "Hz"),
            Axis.Between(all.Min() - 2, all.Max() + 2, count: 6));
        foreach ((SleepStage stage, double[] decibels) in spectra)
        {
            chart.Wave(decibels, stage.Style());
        }

        Html keys = Html.Of($"{spectra.Select(spectrum => Key(spectrum.Stage.Style(), spectrum.Stage.Name()))}");
        return Html.Of($"""
            {chart.Draw("Power by stage, dB of µV²/Hz", "tall", keys)}
            <p class="aside">Good sleep EEG falls from left to right, is highest on the left in N3, and has a bump
            near 13 Hz in N2.</p>
            """);
    }
}

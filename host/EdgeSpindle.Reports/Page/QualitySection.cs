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

    private static readonly (SignalFaults Fault, string Name, string Advice)[] Troubles =
    [
        (SignalFaults.LeadOff, "Electrode off", "Clean the skin, use fresh gel and tape the lead down."),
        (SignalFaults.Railed, "Out of range", "Check the reference and bias electrodes, and the file's unit."),
        (SignalFaults.Flat, "Flat", "Check the cable, the choice of channel and the file's unit."),
        (SignalFaults.Movement, "Movement", "Normal when turning over or awake. If it lasts, an electrode is loose."),
        (SignalFaults.Gap, "Samples missing", "Time runs on through a gap, so later events keep their place."),
    ];

    public static Html Draw(NightSummary summary)
    {
        if (summary.Context.StagesOnly || summary.Night.Epochs.Count == 0)
        {
            return default;
        }

        Html[] troubles =
        [
            .. Troubles.Where(trouble => summary.Quality.EpochsWith(trouble.Fault) > 0).Select(trouble => Html.Of($"""
                <li><b>{trouble.Name}</b> in {Count(summary.Quality.EpochsWith(trouble.Fault), "epoch")}.
                {trouble.Advice}</li>
                """)),
        ];
        double rmsUv = summary.Survey?.MedianRmsUv ?? double.NaN;
        return Section("quality", "Signal quality", $"""
            <p><b>{summary.Quality.UsablePercent:0.#} %</b> of the signal was usable.
            {Html.If(!double.IsNaN(rmsUv), $"Its typical size was {rmsUv:0.#} µV (root mean square, 0.5 to 25 Hz).")}
            {Gaps(summary)}</p>
            {Html.If(troubles.Length > 0, $"<ul>{troubles}</ul>{Faults(summary.Night)}")}
            {(summary.Survey is { } survey ? Spectra(survey) : default)}
            """);
    }

    private static Html Gaps(NightSummary summary)
    {
        IReadOnlyList<Gap> gaps = summary.Night.Gaps;
        IEnumerable<Html> longest = gaps.OrderByDescending(gap => gap.EndS - gap.StartS).Take(ListedGaps)
            .OrderBy(gap => gap.StartS)
            .Select((gap, i) =>
                Html.Of($"{(i > 0 ? ", " : "")}{gap.EndS - gap.StartS:0.###} s at {summary.Moment(gap.StartS)}"));
        return gaps.Count == 0 ? Html.Of($"No samples are missing.") : Html.Of($"""
            It has {Count(gaps.Count, "gap")}{Html.If(gaps.Count > 1, $", {summary.Quality.MissingS:0.###} s in all")}{(
            gaps.Count > ListedGaps ? ". The longest" : "")}: {longest}.
            """);
    }

    private static Html Faults(NightResult night) =>
        new Chart(
            TimeAxis.Of(night.DurationS, night.Clock()),
            Axis.Above(night.Epochs.Select(epoch => 100 * epoch.FaultyShare), atLeast: 10, count: 2))
            .Boxes(
                night.Epochs.Where(epoch => epoch.FaultyShare > 0)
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

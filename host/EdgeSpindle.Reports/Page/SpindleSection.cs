using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Page.Drawing;
using static System.FormattableString;
using static EdgeSpindle.Reports.Page.Parts;
using static EdgeSpindle.Reports.Page.StageCharts;

namespace EdgeSpindle.Reports.Page;

/// <summary>How many spindles there were, when, and what they looked like.</summary>
internal static class SpindleSection
{
    // An hour with less N2 and N3 than this gets no bar: its density would be mostly chance.
    private const double LeastMinutes = 2;

    private static readonly Axis Seconds = Axis.Between(-SignalSurvey.RadiusS, SignalSurvey.RadiusS);

    public static Html Draw(NightSummary summary)
    {
        if (summary.NoSpindlesReason is { } reason)
        {
            return Section("spindles", "Spindles", $"<p>{reason}</p>");
        }

        SpindleStatistics spindles = summary.Spindles;
        return Section("spindles", "Spindles", $"""
            <p>A spindle is a burst of 11 to 16 waves a second that lasts about a second. Research links spindles to
            memory and to sleeping through noise. Their number differs widely between healthy people and between
            detectors, so compare only with your own other nights.</p>
            <dl class="tiles">
            {Tile("Found", $"{spindles.Count:N0}", $"with {Count(summary.Night.AlertTimesS.Count, "live alert")}")}
            {Tile("Frequency", $"{spindles.MeanFrequencyHz:0.0} Hz", "waves per second, on average")}
            {Tile("Duration", $"{spindles.MeanDurationS:0.00} s", "on average")}
            {Tile("Amplitude", $"{spindles.MeanAmplitudeUv:0} µV", "peak to peak, in the spindle band")}
            </dl>
            <div class="columns">{ByStage("Spindles", spindles.In)}{ByHour(spindles)}</div>
            <div class="columns three">{Distributions(summary.Night.Spindles)}</div>
            {(summary.Survey is { MeanSpindle.Count: > 0 } survey ? Shapes(summary, survey) : default)}
            """);
    }

    private static Html ByHour(SpindleStatistics spindles)
    {
        double[] densities = [.. spindles.ByHour().Select(h => h.Minutes < LeastMinutes ? double.NaN : h.PerMinute)];
        int count = Math.Max(densities.Length, 1);
        return new Chart(Axis.Between(0, count, "hours from the start", Math.Min(count, 9)), Axis.Above(densities))
            .Boxes(densities.Select((density, hour) => (hour + 0.1, hour + 0.9, 0.0, density)), "spindle")
            .Draw("Spindles per minute of N2 and N3, by hour");
    }

    private static Html[] Distributions(IReadOnlyList<Spindle> spindles)
    {
        double[] amplitudes = [.. spindles.Select(spindle => spindle.AmplitudeUv).Order()];
        double binUv = Axis.RoundStep(Math.Max(amplitudes[amplitudes.Length * 99 / 100], 10) / 30);
        Axis amplitude = Axis.Between(0, binUv * (2 + Math.Ceiling(amplitudes[amplitudes.Length * 99 / 100] / binUv)));
        return
        [
            Histogram.Of(spindles.Select(s => s.FrequencyHz), Axis.Between(10, 17, "Hz", 4), 0.25, "spindle")
                .Draw("Count by frequency"),
            Histogram.Of(spindles.Select(s => s.EndS - s.StartS), Axis.Between(0, 3.2, "seconds", 4), 0.16, "spindle")
                .Draw("Count by duration"),
            Histogram.Of(amplitudes, amplitude with { Title = "µV" }, binUv, "spindle").Draw("Count by amplitude"),
        ];
    }

    private static Html Shapes(NightSummary summary, SignalSurvey survey)
    {
        double[] mean = survey.MeanSpindle.Mean;
        Axis scale = Axis.Around(survey.Examples.SelectMany(example => example.Microvolts));
        Html Example(SpindleExample example)
        {
            Spindle spindle = example.Spindle;
            double halfS = (spindle.EndS - spindle.StartS) / 2;
            string when = $"{summary.Night.Moment(spindle.StartS)}, {summary.Stages.At(spindle.StartS).Name()}";
            return new Chart(Seconds, scale)
                .Band(-halfS, halfS, "marked")
                .Wave(example.Microvolts, "eeg")
                .Draw(Invariant($"{when}, {spindle.FrequencyHz:0.0} Hz"), "low");
        }

        Html average = new Chart(Seconds with { Title = "seconds from the deepest trough" }, Axis.Around(mean))
            .Wave(mean, "spindle")
            .Draw($"The average of {Count(survey.MeanSpindle.Count, "spindle")}, µV");
        return Html.Of($"""
            {average}
            <h3>Typical spindles, from first to last</h3>
            <p class="aside">Four seconds of unfiltered EEG each, in µV. The shading is what the detector marked.</p>
            <div class="columns three">{survey.Examples.Select(Example)}</div>
            """);
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>K-complexes and spindles by singular spectrum analysis.</summary>
internal static class SsaSection
{
    private const string Title = "K-complexes and SSA spindles";
    private const int BinsInNight = 60;

    public static Html Draw(NightSummary summary, SsaStatistics ssa)
    {
        if (ssa.Events.Searched.Count == 0)
        {
            return Section("ssa", Title, $"<p>The recording has no 10 s of unbroken signal to search.</p>");
        }

        string kComplexes = Html.Of($"in N2: {ssa.KComplexes.PerMinute:0.0} per minute").ToString();
        string spindles = Html.Of($"in N2 and N3: {ssa.Spindles.PerMinute:0.0} per minute").ToString();
        string shape = Html.Of($"and {ssa.Means.MeanAmplitudeUv:0} µV, in N2 and N3").ToString();
        return Section("ssa", Title, $"""
            <p>A K-complex is a single large wave, down and then up, that stands out from light sleep. Singular spectrum
            analysis (SSA) finds these, and spindles once more, by taking the signal apart.</p>
            <dl class="tiles">
            {Tile("K-complexes", $"{ssa.KComplexes.Count:N0}", kComplexes)}
            {Tile("SSA spindles", $"{ssa.Spindles.Count:N0}", spindles)}
            {Tile("Their frequency", $"{ssa.Means.MeanFrequencyHz:0.0} Hz", "in N2 and N3")}
            {Tile("Their duration", $"{ssa.Means.MeanDurationS:0.00} s", shape)}
            </dl>
            <div class="columns">
            {StageCharts.ByStage("K-complexes", ssa.KComplexesIn)}
            {StageCharts.ByStage("SSA spindles", ssa.SpindlesIn)}
            </div>
            {OverTime(summary, "K-complexes", ssa.Events.KComplexes.Select(one => one.StartS), "n3")}
            {OverTime(summary, "SSA spindles", ssa.Events.Spindles.Select(one => one.StartS), "spindle")}
            <p class="aside">The K-complexes have not been checked against an expert's marks. Outside N2 and N3, most
            are movements of the eyes or the body. Swapping the two electrodes hides the true ones.</p>
            """);
    }

    private static Html OverTime(NightSummary summary, string name, IEnumerable<double> timesS, string style)
    {
        double durationS = summary.Night.DurationS;
        double binS = durationS / Math.Clamp(Math.Round(durationS / 60), 1, BinsInNight);
        IEnumerable<double> asleepS = timesS.Where(timeS => Hypnogram.IsN2OrN3(summary.Stages.At(timeS)));
        return Histogram.Of(asleepS, TimeAxis.Of(durationS, summary.Night), binS, style)
            .Draw($"{name} of N2 and N3, in each {Span(binS / 60)}", "low");
    }
}

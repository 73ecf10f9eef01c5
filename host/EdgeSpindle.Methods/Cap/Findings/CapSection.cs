using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Methods.Cap.Findings;

/// <summary>The cyclic alternating pattern, beside the expert's where there is one.</summary>
internal static class CapSection
{
    private const string Title = "Cyclic alternating pattern (CAP)";

    public static Html Draw(NightSummary summary, CapSummary cap)
    {
        Html caution = Html.If(cap.Caution is not null, $"""
            <ul class="cautions"><li>{cap.Caution} Do not compare these figures with published norms.</li></ul>
            """);
        if (cap is { EmptyReason: not null, Expert: null })
        {
            return Section("cap", Title, $"<p>{cap.EmptyReason}</p>{caution}");
        }

        CapMeasures own = cap.Measures;
        Axis time = TimeAxis.Of(summary.Night.DurationS, summary.Night);
        string scorer = !cap.IsDetected ? "the expert's scoring"
            : cap.ModelId is null ? "the threshold detector"
            : $"model {cap.ModelId}";
        return Section("cap", Title, $"""
            <p>In NREM sleep, bursts of activity (A phases) can alternate with quiet (B phases) about twice a minute.
            The share of NREM sleep spent in such sequences is the CAP rate, a measure of how unstable sleep is.</p>
            {caution}
            <dl class="tiles">
            {Tile("CAP rate", $"{own.RatePercent:0} %", $"of {Span(own.NremMin)} of NREM sleep")}
            {Tile("CAP time", $"{Span(own.CapTimeMin)}", $"in {Count(own.Sequences.Count, "sequence")}")}
            {Tile("A phases", $"{own.IndexPerHour():0}", "per hour of NREM sleep")}
            {Tile("Cycle", $"{own.MeanCycleS:0} s", "on average")}
            </dl>
            {StageCharts.Stages(own.Stages, time.Unlabelled(), warmUpS: 0).Draw("Sleep stage", "low")}
            {Lanes(own, time, $"A phases and sequences, from {scorer}")}
            {(cap.Expert is { } expert ? Lanes(expert, time, "From the expert's scoring") : default)}
            {Tables(cap.Expert is null ? [own] : [own, cap.Expert])}
            {Agreement(cap)}
            <p class="aside">A1 is mostly slow waves, A3 mostly fast rhythms like an arousal, and A2 a mixture. A
            sequence is two or more cycles whose phases each last 2 to 60 s, all in NREM sleep as the
            {(cap.HasExpertStages ? "expert" : "detector")} staged it. cap.csv lists every A phase.</p>
            """);
    }

    private static Html Lanes(CapMeasures cap, Axis time, string title)
    {
        Chart chart = new Chart(time, Axis.Of(["CAP", .. APhase.Subtypes.Select(subtype => subtype.ToString())]))
            .Boxes(cap.Sequences.Select(sequence => (sequence.StartS, sequence.EndS, -0.35, 0.35)), "spindle");
        foreach ((CapClass subtype, string style) in APhase.Subtypes.Zip(["n3", "wake", "fault"]))
        {
            double lane = (int)subtype;
            chart.Boxes(cap.APhases(subtype).Select(a => (a.StartS, a.EndS, lane - 0.35, lane + 0.35)), style);
        }

        return chart.Draw(title, "low");
    }

    private static Html Agreement(CapSummary cap) => cap.Agreement is { Total: > 0 } seconds
        ? Html.Of($"""
            <p>Second by second in NREM sleep, the detector found <b>{100 * seconds.Recall(1):0}&nbsp;%</b> of the
            expert's A phase time and left <b>{100 * seconds.Recall(0):0}&nbsp;%</b> of the rest alone: a weighted
            accuracy of <b>{100 * seconds.BalancedAccuracy:0}&nbsp;%</b>, where guessing gives 50 %.</p>
            """)
        : default;

    private static Html Tables(CapMeasures[] scorers)
    {
        Html Row(string name, string unit, Func<CapMeasures, double> value) => Html.Of($"""
            <tr><th scope="row">{name}</th>
            {scorers.Select(cap => Html.Of($"<td>{value(cap):0.0} <small>{unit}</small></td>"))}</tr>
            """);
        Html heading = Html.If(scorers.Length > 1, $"<tr><td></td><th>Detector</th><th>Expert</th></tr>");
        Html[] rates =
        [
            Row("CAP rate", "%", cap => cap.RatePercent),
            .. Hypnogram.FiveStages.Where(CapRules.IsNrem)
                .Select(stage => Row($"CAP rate in {stage.Name()}", "%", cap => cap.RatePercentIn(stage))),
            Row("Mean sequence", "s", cap => cap.MeanSequenceS),
            Row("Mean A phase", "s", cap => cap.MeanAPhaseS()),
            Row("Mean B phase", "s", cap => cap.MeanBPhaseS),
        ];
        Html[] subtypes =
        [
            Row("A index", "per h", cap => cap.IndexPerHour()),
            .. APhase.Subtypes.Select(subtype => Row($"{subtype} index", "per h", cap => cap.IndexPerHour(subtype))),
            .. APhase.Subtypes.Select(subtype => Row($"{subtype} share", "%", cap => cap.Percent(subtype))),
        ];
        return Html.Of($"""
            <div class="columns"><table>{heading}{rates}</table><table>{heading}{subtypes}</table></div>
            """);
    }
}

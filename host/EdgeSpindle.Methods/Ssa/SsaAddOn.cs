using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Findings;
using static System.FormattableString;
using static EdgeSpindle.Reports.Files.JsonParts;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>analyze --ssa.</summary>
public sealed class SsaAddOn : IAddOn
{
    /// <summary>Its name in summary.json.</summary>
    internal const string Member = "ssa";

    private const string KComplexTable = "k_complexes.csv";
    private const string SpindleTable = "ssa_spindles.csv";

    private static readonly (string Name, Func<SsaStatistics, double> Value)[] Figures =
    [
        ("k_complex_density_per_min", ssa => ssa.KComplexes.PerMinute),
        ("ssa_spindle_density_per_min", ssa => ssa.Spindles.PerMinute),
        ("ssa_spindle_frequency_hz", ssa => ssa.Means.MeanFrequencyHz),
        ("ssa_spindle_duration_s", ssa => ssa.Means.MeanDurationS),
        ("ssa_spindle_amplitude_uv", ssa => ssa.Means.MeanAmplitudeUv),
    ];

    public string Flag => "--ssa";

    public string Help => "Also find K-complexes and spindles by singular spectrum analysis. Needs no model.";

    public IHostModel Finder => new SsaFinder();

    public IReadOnlyList<string> Tables => [KComplexTable, SpindleTable];

    public IReadOnlyList<NightsColumn> Columns =>
        [.. Figures.Select(figure => new NightsColumn(figure.Name, Before: "model_id"))];

    public void Add(NightSummary summary, ResultParts results)
    {
        if (summary.Night.Find<SsaEvents>() is not { } events)
        {
            return;
        }

        var ssa = new SsaStatistics(events, summary.Stages);
        results.Tables[KComplexTable] = KComplexes(summary, events.KComplexes);
        results.Tables[SpindleTable] = NightTables.Spindles(summary, events.Spindles);
        results.Summary[Member] = Json(summary, ssa);
        results.Annotations.AddRange(events.KComplexes.Select(k => new ScoredEvent(k.StartS, k.EndS, "K-complex")));
        results.Annotations.AddRange(events.Spindles.Select(s => new ScoredEvent(s.StartS, s.EndS, "SSA spindle")));
        results.Sections.Add(() => SsaSection.Draw(summary, ssa));
        results.Lines.Add(new FindingsLine("SSA", Line(summary, ssa)));
        Array.ForEach(Figures, figure => results.Figures[figure.Name] = figure.Value(ssa));
    }

    private static CsvTable<KComplex> KComplexes(NightSummary summary, IEnumerable<KComplex> waves) =>
        new CsvTable<KComplex>(waves)
        .Time("start_s", wave => wave.StartS)
        .Time("trough_s", wave => wave.TroughS)
        .Time("end_s", wave => wave.EndS)
        .Number("amplitude_uv", wave => wave.AmplitudeUv, "F1")
        .Number("kurtosis", wave => wave.Kurtosis, "F1")
        .Text("stage", wave => summary.Stages.At(wave.StartS).Name())
        .Context(summary, wave => wave.StartS);

    private static JsonObject Json(NightSummary summary, SsaStatistics ssa) => new()
    {
        ["searched_s"] = Number(ssa.SearchedS),
        ["k_complexes"] = new JsonObject
        {
            ["count"] = ssa.Events.KComplexes.Count,
            ["density_per_min"] = Number(ssa.KComplexes.PerMinute),
            ["by_stage"] = ByStage(ssa.KComplexesIn),
        },
        ["spindles"] = new JsonObject
        {
            ["count"] = ssa.Events.Spindles.Count,
            ["density_per_min"] = Number(ssa.Spindles.PerMinute),
            ["mean_frequency_hz"] = Number(ssa.Means.MeanFrequencyHz),
            ["mean_duration_s"] = Number(ssa.Means.MeanDurationS),
            ["mean_amplitude_uv"] = Number(ssa.Means.MeanAmplitudeUv),
            ["by_stage"] = ByStage(ssa.SpindlesIn),
        },
        ["expert_spindles"] =
            summary.Context.ExpertSpindles is { } marks ? Score(marks.Score(ssa.Events.Spindles)) : null,
    };

    private static string Line(NightSummary summary, SsaStatistics ssa) =>
        Invariant($"spindles {ssa.Events.Spindles.Count}, {ssa.Spindles.Count} in N2 and N3; ")
        + Invariant($"K-complexes {ssa.Events.KComplexes.Count}, {ssa.KComplexes.Count} in N2")
        + (ssa.SearchedS < 0.9 * summary.Night.DurationS ? $"; only {Duration.Span(ssa.SearchedS / 60)} searched" : "");
}

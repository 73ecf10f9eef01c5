using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Methods.Cap.Findings;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Findings;

namespace EdgeSpindle.Methods.Cap;

/// <summary>analyze --cap.</summary>
public sealed class CapAddOn : IAddOn
{
    private const string Table = "cap.csv";

    private static readonly (string Name, Func<CapMeasures, double> Value)[] Figures =
    [
        ("cap_rate_percent", cap => cap.RatePercent),
        ("cap_time_min", cap => cap.CapTimeMin),
        ("a1_index_per_h", cap => cap.IndexPerHour(CapClass.A1)),
        ("a2_index_per_h", cap => cap.IndexPerHour(CapClass.A2)),
        ("a3_index_per_h", cap => cap.IndexPerHour(CapClass.A3)),
    ];

    public string Flag => "--cap";

    public string Help => "Also measure the cyclic alternating pattern: with a --model from 'train cap', or else with "
        + "a threshold detector that is not validated against experts. RECORDING may then be a CAP scoring.";

    public IHostModel Finder => new CapFinder(new ThresholdDetector());

    public IReadOnlyList<string> Tables => [Table];

    public IReadOnlyList<NightsColumn> Columns =>
        [.. Figures.Select(figure => new NightsColumn(figure.Name, Before: "usable_percent", IsAlways: true))];

    public IHostModel? TryLoad(string? path) => CapModel.TryLoad(path) is { } model ? new CapFinder(model) : null;

    public void Add(NightSummary summary, ResultParts results)
    {
        CapSummary? cap = summary.Night.Find<CapFindings>() is { } phases ? new CapSummary(phases, summary) : null;

        // Version 1 of the summary has this member in every night, and here.
        results.Summary.Insert(results.Summary.IndexOf("signal_quality"), "cap", cap is null ? null : CapJson.Of(cap));
        if (cap is null)
        {
            return;
        }

        results.Tables[Table] = CapTable.Of(cap);
        results.Annotations.AddRange(cap.Measures.Phases.Select(
            ruled => new ScoredEvent(ruled.Phase.StartS, ruled.Phase.EndS, $"CAP {ruled.Phase.Subtype}")));
        results.Sections.Add(() => CapSection.Draw(summary, cap));
        results.Lines.Add(new FindingsLine("CAP", cap.OneLine, cap.EmptyReason is null ? $"CAP {cap.OneLine}" : null));
        Array.ForEach(Figures, figure => results.Figures[figure.Name] = figure.Value(cap.Measures));
    }
}

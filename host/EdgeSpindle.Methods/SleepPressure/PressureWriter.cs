using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Methods.Ssa;
using EdgeSpindle.Reports.Findings;
using EdgeSpindle.Reports.Page;
using static EdgeSpindle.Reports.Files.JsonParts;

namespace EdgeSpindle.Methods.SleepPressure;

/// <summary>A model's verdict on sleep pressure in a night's results. It follows the writer of SSA's events.</summary>
public sealed class PressureWriter : IFindingsWriter
{
    private static readonly string TooFew =
        $"There are fewer than {PressureMethod.LeastSpindles} SSA spindles in N2 and N3.";

    public IReadOnlyList<NightsColumn> Columns =>
        [.. PressureMethod.Conditions.Select(condition => new NightsColumn(Column(condition), Before: "model_id"))];

    public void Add(NightSummary summary, ResultParts results)
    {
        PressureVerdict? verdict = summary.Night.Find<PressureVerdict>();
        results.Summary[SsaAddOn.Member]?["sleep_pressure"] = verdict is null ? null : Json(verdict);
        if (verdict is null)
        {
            return;
        }

        results.Sections.Add(() => Section(verdict));
        results.Lines.Add(verdict.Condition is { } found
            ? new FindingsLine("Pressure", found, $"pressure {found}")
            : new FindingsLine("Pressure", TooFew));
        foreach ((string condition, double score) in verdict.Scores)
        {
            results.Figures[Column(condition)] = score;
        }
    }

    private static string Column(string condition) => $"pressure_{condition}_score";

    private static JsonObject Json(PressureVerdict verdict) => new()
    {
        ["condition"] = verdict.Condition,
        ["scores"] = Map(verdict.Scores, score => score.Key, score => Number(score.Value)),
        ["empty_reason"] = verdict.Condition is null ? TooFew : null,
    };

    private static Html Section(PressureVerdict verdict) => verdict.Condition is null
        ? Parts.Section("pressure", "Sleep pressure", $"<p>There is no verdict on sleep pressure. {TooFew}</p>")
        : Parts.Section("pressure", "Sleep pressure", $"""
            <p>The SSA spindles are most like those of the model's <b>{verdict.Condition}</b> nights.
            That holds only for people and recorders like those it was trained on.</p>
            """);
}

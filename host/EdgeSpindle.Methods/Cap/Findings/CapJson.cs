using System.Text.Json.Nodes;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Recordings;
using static EdgeSpindle.Reports.Files.JsonParts;

namespace EdgeSpindle.Methods.Cap.Findings;

/// <summary>The part "cap" of summary.json.</summary>
internal static class CapJson
{
    public static JsonObject Of(CapSummary cap)
    {
        JsonObject json = Of(cap.Measures);
        json.Insert(0, "source", cap.Source);
        json.Insert(1, "model_id", cap.ModelId);
        json.Insert(2, "caution", cap.Caution);
        json.Insert(3, "stages", cap.HasExpertStages ? "expert" : "detector");
        json["empty_reason"] = cap.EmptyReason;
        json["expert"] = cap.Expert is { } expert ? Of(expert) : null;
        json["agreement"] = cap.Agreement is not { } seconds ? null : new JsonObject
        {
            ["seconds"] = seconds.Total,
            ["sensitivity_percent"] = Number(100 * seconds.Recall(1)),
            ["specificity_percent"] = Number(100 * seconds.Recall(0)),
            ["weighted_accuracy_percent"] = Number(100 * seconds.BalancedAccuracy),
        };
        return json;
    }

    private static JsonObject Of(CapMeasures cap) => new()
    {
        ["nrem_min"] = Number(cap.NremMin),
        ["cap_time_min"] = Number(cap.CapTimeMin),
        ["cap_rate_percent"] = Number(cap.RatePercent),
        ["cap_rate_percent_by_stage"] = Map(
            Hypnogram.FiveStages.Where(CapRules.IsNrem), stage => stage.Name(), s => Number(cap.RatePercentIn(s))),
        ["sequences"] = cap.Sequences.Count,
        ["cycles"] = cap.Cycles.Count(),
        ["a_phases"] = cap.APhases().Count(),
        ["a_index_per_h"] = Number(cap.IndexPerHour()),
        ["mean_sequence_s"] = Number(cap.MeanSequenceS),
        ["mean_cycle_s"] = Number(cap.MeanCycleS),
        ["mean_a_phase_s"] = Number(cap.MeanAPhaseS()),
        ["mean_b_phase_s"] = Number(cap.MeanBPhaseS),
        ["subtypes"] = Map(APhase.Subtypes, subtype => subtype.ToString(), subtype => new JsonObject
        {
            ["count"] = cap.APhases(subtype).Count(),
            ["percent"] = Number(cap.Percent(subtype)),
            ["index_per_h"] = Number(cap.IndexPerHour(subtype)),
            ["cycle_index_per_h"] = Number(cap.CycleIndexPerHour(subtype)),
            ["mean_duration_s"] = Number(cap.MeanAPhaseS(subtype)),
        }),
        ["sequence_list"] = List(cap.Sequences, sequence => new JsonObject
        {
            ["start_s"] = Number(sequence.StartS),
            ["end_s"] = Number(sequence.EndS),
            ["cycles"] = sequence.Cycles,
        }),
    };
}

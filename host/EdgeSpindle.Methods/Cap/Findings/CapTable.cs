using System.Text.Json;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Methods.Cap.Findings;

/// <summary>cap.csv. It has no column named stage, which would make it read back as a hypnogram.</summary>
internal static class CapTable
{
    public static CsvTable<RuledPhase> Of(CapSummary cap) => new CsvTable<RuledPhase>(cap.Measures.Phases)
        .Time("start_s", ruled => ruled.Phase.StartS)
        .Time("end_s", ruled => ruled.Phase.EndS)
        .Text("subtype", ruled => ruled.Phase.Subtype.ToString())
        .Text("in_stage", ruled => cap.Measures.Stages.At(ruled.Phase.StartS).Name())
        .Text("role", ruled => JsonNamingPolicy.SnakeCaseLower.ConvertName(ruled.Role.ToString()))
        .Time("b_end_s", ruled => ruled.BEndS)
        .Number("sequence", ruled => ruled.Sequence > 0 ? ruled.Sequence : double.NaN, "F0")
        .Text("source", _ => cap.Source);
}

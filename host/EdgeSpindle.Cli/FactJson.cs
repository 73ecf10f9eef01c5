using System.Text.Json;
using System.Text.Json.Serialization;
using EdgeSpindle.Analysis;
using EdgeSpindle.Learning;
using EdgeSpindle.Methods;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Cli;

/// <summary>The types among the facts that inspect gives.</summary>
[JsonSerializable(typeof(ModelSummary))]
[JsonSerializable(typeof(ModelFacts))]
[JsonSerializable(typeof(Gap))]
[JsonSerializable(typeof(long))]
internal sealed partial class FactJson : JsonSerializerContext
{
    public static JsonShape Shape => field ??= new(new JsonSerializerOptions
    {
        TypeInfoResolver = Default,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
    });
}

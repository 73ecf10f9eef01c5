using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Learning.Personal;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Viewer.Review;

namespace EdgeSpindle.Viewer.Server;

/// <summary>The types in requests and replies. A figure that does not exist is the string "NaN".</summary>
[JsonSerializable(typeof(Edit))]
[JsonSerializable(typeof(Spindle))]
[JsonSerializable(typeof(TrialVerdict))]
[JsonSerializable(typeof(ModelTask[]))]
[JsonSerializable(typeof(JsonNode))]
[JsonSerializable(typeof(string))]
[JsonSerializable(typeof(float[]))]
[JsonSerializable(typeof(long))]
[JsonSerializable(typeof(bool))]
internal sealed partial class PageJson : JsonSerializerContext
{
    public static JsonShape Shape => field ??= new(new JsonSerializerOptions(JsonSerializerDefaults.Web)
    {
        TypeInfoResolver = Default,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { ByName<EditKind>(), ByName<SleepStage>(), ByName<ModelTask>() },
    });

    private static JsonStringEnumConverter<T> ByName<T>()
        where T : struct, Enum => new(JsonNamingPolicy.CamelCase, allowIntegerValues: false);
}

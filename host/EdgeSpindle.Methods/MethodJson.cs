using System.Text.Json;
using System.Text.Json.Serialization;
using EdgeSpindle.Analysis;
using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Methods.SleepPressure;
using EdgeSpindle.Methods.Staging;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods;

/// <summary>The types that host methods store. A method with parameters of its own lists them here.</summary>
[JsonSerializable(typeof(WindowParameters))]
[JsonSerializable(typeof(StageParameters))]
[JsonSerializable(typeof(PressureParameters))]
[JsonSerializable(typeof(CapModel))]
[JsonSerializable(typeof(MethodFile.Identity))]
internal sealed partial class MethodJson : JsonSerializerContext
{
    public static MethodJson Stored => field ??= new(new JsonSerializerOptions
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        AllowOutOfOrderMetadataProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters =
        {
            new JsonStringEnumConverter<InputParts>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false),
        },
    });
}

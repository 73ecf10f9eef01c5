using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Learning.Models;

/// <summary>A trained model as JSON, in an envelope that names its method.</summary>
public static partial class ModelFile
{
    public const string Format = "edgespindle-model";

    /// <summary>Of all but a device's stage model. It fixes the layout and the meaning of every feature.</summary>
    public const int Version = 1;

    /// <summary>A hundred times the largest model that fits a device.</summary>
    public const int MaxBytes = 16 << 20;

    public static void Save(TrainedModel model, string path) => Save(
        TrainedModel.DeviceMethod,
        JsonSerializer.SerializeToElement(model, Json.Default.TrainedModel),
        path,
        model.Version);

    /// <summary>Saves the model of any method.</summary>
    public static void Save(string method, JsonElement model, string path, int version = Version)
    {
        string json = JsonSerializer.Serialize(new Envelope(Format, version, method, model), Json.Default.Envelope);

        // One matrix row a line keeps the file short, and its changes readable.
        AtomicFile.WriteText(path, SpaceAroundNumbers().Replace(json, "") + "\n");
    }

    /// <summary>The method that a trained model names; null for any other file. A damaged model is an error.</summary>
    public static string? MethodOf(string? path) =>
        File.Exists(path) && ModelResolver.IsTrained(ModelResolver.ReadStart(path))
            ? Read(path, envelope => envelope.Method)
            : null;

    public static TrainedModel Load(string path) => Read(path, envelope => envelope.Method == TrainedModel.DeviceMethod
        ? envelope.Model.Deserialize(Json.Default.TrainedModel) is { } model && IsSound(model)
            ? model with { Version = envelope.Version }
            : null
        : throw Refusal(
            path, $"its method, '{envelope.Method}', is unknown to a device, which runs {TrainedModel.DeviceMethod}"));

    /// <summary>Loads the model of any method, with a reader that gives null for an unsound one.</summary>
    public static T Load<T>(string path, Func<JsonElement, T?> read)
        where T : class => Read(path, envelope => read(envelope.Model));

    private static T Read<T>(string path, Func<Envelope, T?> read)
        where T : class
    {
        if (new FileInfo(path).Length > MaxBytes)
        {
            throw Refusal(path, $"it is larger than {MaxBytes >> 20} MB, which no model is");
        }

        Envelope? envelope = null;
        try
        {
            string json = File.ReadAllText(path);
            envelope = JsonSerializer.Deserialize(json, Json.Default.Heading) switch
            {
                not { Format: Format } => throw Refusal(path, "it is not an EdgeSpindle model"),
                not ({ Version: Version } or { Version: DeviceModel.ContextVersion, Method: TrainedModel.DeviceMethod })
                    and var heading =>
                    throw Refusal(path, $"its format version, {heading.Version}, needs a newer EdgeSpindle"),
                _ => JsonSerializer.Deserialize(json, Json.Default.Envelope)!,
            };
            return read(envelope) ?? throw Refusal(path, "its classifiers are missing or have the wrong sizes");
        }
        catch (JsonException exception)
        {
            string place = envelope is null ? $"in line {exception.LineNumber + 1}" : $"at model{exception.Path?[1..]}";
            throw Refusal(path, $"it is damaged or no model (the JSON fails {place})");
        }
        catch (NotSupportedException)
        {
            throw Refusal(path, "its classifier does not say of which kind it is");
        }
    }

    private static InvalidDataException Refusal(string path, string reason) =>
        new($"{path} cannot be used: {reason}. 'edgespindle train' makes models.");

    private static bool IsSound(TrainedModel model) => model.Task == ModelTask.Stages
        ? model.Classifiers.Count == 1 && IsSound(model, Classifier.Stages, StageFeatures.Count, StageClassifier.Stages)
        : model.Classifiers.Count == 2 && IsSound(model, Classifier.Alerts, FrameFeatures.AlertInputs, 1)
            && model.Classifiers[Classifier.Alerts] is { Curve: { Count: > 0 and <= AlertCurve.MaxPoints } curve }
            && curve.All(point => point is not null)
            && IsSound(model, Classifier.Spindles, FrameFeatures.SpindleInputs, 1);

    private static bool IsSound(TrainedModel model, Classifier classifier, int inputs, int outputs) =>
        model.Classifiers.GetValueOrDefault(classifier) is CompactSvm svm
        && HasWidth([svm.Scaler.Means, svm.Scaler.Deviations, .. svm.Projection], inputs)
        && svm.Scaler.Deviations.All(deviation => deviation > 0) && svm.Scaler.Clip == QuantizedSvm.ClipDeviations
        && HasWidth(svm.Centres, svm.Projection.Length)
        && HasWidth(svm.Weights, svm.Projection.Length + svm.Centres.Length + 1) && svm.Weights.Length == outputs
        && float.IsFinite(svm.Calibration);

    private static bool HasWidth(float[]?[] rows, int width) =>
        rows.All(row => row?.Length == width && row.All(float.IsFinite));

    [GeneratedRegex(@"\n *(?=[-\d])|(?<=\d)\n *(?=\])")]
    private static partial Regex SpaceAroundNumbers();

    private sealed record Heading(string? Format = null, int Version = 0, string? Method = null);

    private sealed record Envelope(string Format, int Version, string Method, JsonElement Model);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        UseStringEnumConverter = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
        NewLine = "\n")]
    [JsonSerializable(typeof(Heading))]
    [JsonSerializable(typeof(Envelope))]
    [JsonSerializable(typeof(TrainedModel))]
    private sealed partial class Json : JsonSerializerContext;
}

using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Methods.Cap;

/// <summary>
/// A trained classifier of seconds. One of A against B takes its subtypes from the descriptors, as the threshold
/// detector does. Recipe and settings are only for people.
/// </summary>
public sealed record CapModel(
    TrainingFacts Training, string Recipe, Dictionary<string, double> Settings, Pipeline Pipeline) : ICapDetector
{
    public const string Method = "cap";

    string ICapDetector.ModelId => MethodFile.IdOf(Method, ToJson());

    /// <summary>Null if the file is anything but a CAP model. A damaged one is an error.</summary>
    public static CapModel? TryLoad(string? path) => ModelFile.MethodOf(path) != Method
        ? null
        : ModelFile.Load(path!, json =>
            json.Deserialize(MethodJson.Stored.CapModel) is { Pipeline.Classes: 2 or 4 } model
            && model.Pipeline.IsSound(CapFeatures.Names.Count, model.Pipeline.Classes)
            && model.Settings.Values.All(double.IsFinite) ? model : null);

    /// <summary>The verdict on each row. With two classes, A1 stands for any A.</summary>
    public static CapClass[] Classify(Pipeline pipeline, FeatureTable rows) =>
        [.. Enumerable.Range(0, rows.Count).Select(row => (CapClass)pipeline.Classify(rows[row]))];

    /// <summary>What there is to tell about it, ready to serialise.</summary>
    public JsonObject Describe(JsonShape shape) => shape.Of(new
    {
        Kind = "trained model",
        FormatVersion = ModelFile.Version,
        Method,
        Recipe,
        Id = ((ICapDetector)this).ModelId,
        Pipeline.Classes,
        Training,
        Bytes = Pipeline.Bytes(),
        Fitted = Settings,
        Inputs = Pipeline.Reduction.Columns.Select(column => CapFeatures.Names[column]),
    });

    public void Save(string path) => ModelFile.Save(Method, ToJson(), path);

    public IReadOnlyList<APhase> FindPhases(EegSignal signal, IProgress<double>? progress = null)
    {
        using var held = new CapSignal(signal);
        List<float[]> measured = CapFeatures.Measure(held, progress);
        CapClass[] verdicts = Classify(Pipeline, CapFeatures.Condition(measured));
        return DurationRule.Phases(held.Seconds, Pipeline.Classes == 2
            ? ThresholdDetector.WithSubtypes(held.Seconds, verdicts, ThresholdDetector.Descriptors(measured))
            : verdicts);
    }

    private JsonElement ToJson() => JsonSerializer.SerializeToElement(this, MethodJson.Stored.CapModel);
}

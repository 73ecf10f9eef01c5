using System.Text.Json;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Windows;

/// <summary>What a <see cref="WindowMethod"/> stores. Findings and selection are only for people.</summary>
internal sealed record WindowParameters(
    TrainingFacts Training,
    Dictionary<string, double> Findings,
    SelectionPoint[] Selection,
    EventRule Events,
    Pipeline Pipeline);

internal sealed class WindowModel(WindowMethod method, WindowParameters parameters)
    : IMethodModel
{
    public IMethod Method => method;

    public string Id => field ??= MethodFile.IdOf(this);

    public ModelFacts Facts => new(
        parameters.Training,
        parameters.Pipeline.Bytes(),
        new Dictionary<string, double>(parameters.Findings)
        {
            ["features"] = parameters.Pipeline.Reduction.Width,
            ["centres"] = parameters.Pipeline.Classifier.CentreCount(),
            ["threshold"] = Math.Round(parameters.Events.Threshold, 3),
            ["least_run_s"] = parameters.Events.LeastRunS,
        },
        [.. parameters.Pipeline.Reduction.Columns.Select(column => method.Windows.Features.Names[column])],
        parameters.Selection);

    public static ConfusionMatrix Test(
        WindowRecipe recipe, Pipeline pipeline, IEnumerable<LabelledWindow> windows)
    {
        var verdicts = new ConfusionMatrix(2);
        foreach (LabelledWindow window in windows)
        {
            verdicts.Add(window.Label, pipeline.Classify(recipe.Describe(window.Samples)));
        }

        return verdicts;
    }

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(parameters, MethodJson.Stored.WindowParameters);

    public EvaluatedRecording Evaluate(ListedRecording recording, IProgress<double>? progress = null)
    {
        LabelledWindow[] windows = method.Windows.Cut(method.Windows.Read(recording.Signal!), recording);
        NightResult found = Revise(recording.Input, recording.Analyze(ShippedModels.Model), progress);
        return new(recording, found) { Windows = Test(method.Windows, parameters.Pipeline, windows) };
    }

    public NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null)
    {
        EegSignal signal = input.Eeg!;
        float[] scores =
            method.Windows.Scan(method.Windows.Read(signal), parameters.Pipeline.Score, progress: progress);
        return night with { ModelId = Id, Spindles = SpindleMeasures.Of(signal, parameters.Events.Events(scores)) };
    }
}

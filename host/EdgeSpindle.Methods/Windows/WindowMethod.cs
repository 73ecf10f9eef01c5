using System.Text.Json;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.Windows;

/// <summary>Shares of a paper's test windows, from 0 to 1.</summary>
public sealed record WindowFigures(double Sensitivity, double Specificity, double Accuracy);

/// <summary>
/// A spindle method that classifies windows, and slides one over a recording to find events. A variant that is in no
/// paper has no published figures.
/// </summary>
public sealed record WindowMethod(
    string Name, WindowRecipe Windows, ILearner Learner, WindowFigures? Published, string HostOnlyReason)
    : IMethod
{
    public ModelTask Task => ModelTask.Spindles;

    public ISelector? Selector { get; init; }

    /// <summary>Over how many trainings, each with another seed, its paper averages.</summary>
    public int Trials { get; init; } = 1;

    /// <summary>The forms of each window that it trains on, where some of a window's looks are mere chance.</summary>
    public Func<float[], float[][]> Versions { get; init; } = window => [window];

    public ITrainingSet Prepare(IReadOnlyList<ListedRecording> recordings, IProgress<double>? progress = null) =>
        new WindowTrainingSet(this, recordings, progress);

    public IMethodModel? Read(JsonElement json) =>
        json.Deserialize(MethodJson.Stored.WindowParameters) is { } parameters
        && parameters.Pipeline.IsSound(Windows.Features.Names.Count, classes: 2) && parameters.Events.IsSound()
        && parameters.Selection.All(point => point is not null) && parameters.Findings.Values.All(double.IsFinite)
            ? new WindowModel(this, parameters)
            : null;
}

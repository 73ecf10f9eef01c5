using System.Text.Json.Serialization;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Spindles;
using EdgeSpindle.Learning.Stages;

namespace EdgeSpindle.Learning.Models;

/// <summary>How much data a model saw, and the options that repeat it.</summary>
public sealed record TrainingFacts(int Recordings, int Subjects, TrainingOptions Options)
{
    /// <summary>From the subject of each recording.</summary>
    public static TrainingFacts Of(IEnumerable<string> subjects, TrainingOptions options) =>
        new(subjects.Count(), subjects.Distinct().Count(), options);
}

/// <summary>
/// The floating-point classifiers for one task. It holds fitted parameters only, never rows of the data.
/// </summary>
public sealed record TrainedModel(
    ModelTask Task, TrainingFacts Training, IReadOnlyDictionary<Classifier, CompactSvm> Classifiers)
{
    /// <summary>The name of the method whose models run on the device.</summary>
    public const string DeviceMethod = "device-svm";

    /// <summary>Of its file, and of an image that takes its stages from it. Only a stage model has a second.</summary>
    [JsonIgnore]
    public int Version { get; init; } =
        Task == ModelTask.Stages ? DeviceModel.ContextVersion : DeviceModel.FormatVersion;

    public static TrainedModel Train(
        ModelTask task,
        IReadOnlyList<ScoredRecording> recordings,
        TrainingOptions options,
        IProgress<double>? progress = null) => new(
            task,
            TrainingFacts.Of(recordings.Select(recording => recording.Subject), options),
            task == ModelTask.Spindles
                ? SpindleTrainer.Train(recordings, options, progress)
                : StageTrainer.Train(recordings, options, progress));
}

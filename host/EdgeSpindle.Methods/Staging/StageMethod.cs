using System.Text.Json;
using EdgeSpindle.Analysis;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Staging;

/// <summary>A staging method that classifies segments, and gives each epoch the best class of its segments.</summary>
public sealed record StageMethod(string Name, IStageFeatures Features, ILearner Learner, string HostOnlyReason)
    : IMethod
{
    public ModelTask Task => ModelTask.Stages;

    public ISelector? Selector { get; init; }

    public StageClasses Classes { get; init; } = StageClasses.Five;

    public IReadOnlyList<PaperFigure> Published { get; init; } = [];

    /// <summary>Training draws at most so many segments: an exact SVM's work grows with their square.</summary>
    public int MostRows { get; init; } = 4000;

    public bool Takes(IEnumerable<ListedRecording> recordings) => Offered(recordings).HasFlag(Reads(recordings));

    public IEnumerable<Notice> Check(IReadOnlyList<ListedRecording> recordings)
    {
        if (!Takes(recordings))
        {
            throw new InvalidDataException(
                $"{Name} reads raw EEG, and {recordings.First(one => one.Signal is null).Path} is a wavelet table. "
                + "List raw recordings, or choose another --method.");
        }

        InputParts read = Reads(recordings);
        return Features.Notices(read).Concat(new[] { InputParts.Eog, InputParts.Emg }
            .Where(part => !read.HasFlag(part) && recordings.Any(one => one.Input.Parts.HasFlag(part)))
            .Select(part => new Notice(
                $"{Name} leaves out the {part.ToString().ToUpperInvariant()}"
                + (recordings.FirstOrDefault(one => !one.Input.Parts.HasFlag(part)) is { } lacking
                    ? $": none is named for {lacking.Path}."
                    : ", which it has no use for."),
                IsWarning: true)));
    }

    public ITrainingSet Prepare(IReadOnlyList<ListedRecording> recordings, IProgress<double>? progress = null)
    {
        _ = Check(recordings);
        return new StageTrainingSet(this, Reads(recordings), recordings, progress);
    }

    public IMethodModel? Read(JsonElement json) =>
        json.Deserialize(MethodJson.Stored.StageParameters) is { } parameters
        && Features.Choose(parameters.Reads) == parameters.Reads
        && parameters.Pipeline.IsSound(Features.Names(parameters.Reads).Count, Classes.Count)
        && parameters.Sharpness > 0 && float.IsFinite(parameters.Sharpness)
        && parameters.Selection.All(point => point is not null) && parameters.Findings.Values.All(double.IsFinite)
            ? new StageModel(this, parameters)
            : null;

    private static InputParts Offered(IEnumerable<ListedRecording> recordings) =>
        recordings.Select(recording => recording.Input.Parts).Aggregate((common, parts) => common & parts);

    private InputParts Reads(IEnumerable<ListedRecording> recordings) => Features.Choose(Offered(recordings));
}

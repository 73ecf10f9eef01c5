using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Learning.Evaluation;

/// <summary>Runs the integer detector, with quantized models, over a list of scored recordings.</summary>
public static class Evaluator
{
    /// <summary>
    /// Each recording is judged by a model whose training, thresholds included, saw nothing of its subject.
    /// </summary>
    public static EvaluatedRecording[] CrossValidate(
        ModelTask task, RecordingList list, int folds, TrainingOptions options, IProgress<double>? progress = null)
    {
        Func<string, DeviceModel> modelFor = TrainFolds(task, list, folds, options, progress.Part(0, 10, width: 9));
        return Concurrently.Map(
            Reported(list), progress.Part(9, 10), (entry, part) => Run(entry, modelFor(entry.Subject), part));
    }

    /// <summary>Gives, for each evaluated subject, a model that saw nothing of them.</summary>
    public static Func<string, DeviceModel> TrainFolds(
        ModelTask task, RecordingList list, int folds, TrainingOptions options, IProgress<double>? progress = null)
    {
        HashSet<string>[] heldOut = Folds(list, folds);
        ScoredRecording[] scored = list.Scan(progress.Part(0, 9));
        DeviceModel[] models = Concurrently.Map(heldOut, progress.Part(1, 9, width: 8), (subjects, part) =>
        {
            var model = TrainedModel.Train(
                task, [.. scored.Where(recording => !subjects.Contains(recording.Subject))], options, part);
            return ModelImage.Load(ImageBuilder.Build(model), "A fold's image");
        });
        return subject => models[Array.FindIndex(heldOut, subjects => subjects.Contains(subject))];
    }

    /// <summary>One given model, which may or may not have seen these recordings.</summary>
    public static EvaluatedRecording[] Apply(
        RecordingList list, DeviceModel model, IProgress<double>? progress = null) =>
        Concurrently.Map(Reported(list), progress, (entry, part) => Run(entry, model, part));

    /// <summary>The subjects to hold out in turn, whatever the method.</summary>
    internal static HashSet<string>[] Folds(RecordingList list, int folds)
    {
        HashSet<string>[] heldOut = SubjectFolds.Deal(Reported(list).Select(entry => entry.Subject), folds);
        return heldOut.Any(subjects => list.Entries.All(entry => subjects.Contains(entry.Subject)))
            ? throw new InvalidDataException(
                $"Cross-validation needs two subjects or more, and {list.Path} has one. Add recordings, "
                + "or use 'evaluate --model'.")
            : heldOut;
    }

    internal static ListedRecording[] Reported(RecordingList list) =>
        list.Entries.Where(entry => entry.IsEvaluated).ToArray() is { Length: > 0 } reported
            ? reported
            : throw new InvalidDataException(
                $"Every row of {list.Path} has 'evaluate' set to no. Set it to yes for some.");

    private static EvaluatedRecording Run(ListedRecording entry, DeviceModel model, IProgress<double>? progress) =>
        new(entry, entry.Analyze(model, progress)) { Model = model };
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;

namespace EdgeSpindle.Methods;

/// <summary>The subjects that one round of a cross-validation holds out, and the model that it trains.</summary>
public sealed record Fold(IReadOnlySet<string> HeldOut, IMethodModel Model);

/// <summary>Scores a host method on the folds, and by the rules, of <see cref="Evaluator"/>.</summary>
public static class MethodEvaluator
{
    public static EvaluatedRecording[] CrossValidate(
        IMethod method, RecordingList list, int folds, TrainingOptions options, IProgress<double>? progress = null)
    {
        HashSet<string>[] heldOut = Evaluator.Folds(list, folds);
        ITrainingSet set = method.Prepare(list.Entries, progress.Part(0, 10));
        return Apply(list, set, Train(set, heldOut, options, progress.Part(1, 10, width: 8)), progress.Part(9, 10));
    }

    /// <summary>One given model, which may or may not have seen these recordings.</summary>
    public static EvaluatedRecording[] Apply(
        RecordingList list, IMethodModel model, IProgress<double>? progress = null) =>
        Concurrently.Map(Evaluator.Reported(list), progress, (entry, part) =>
        {
            _ = entry.Input.CheckFor(model.Reads);
            return model.Evaluate(entry, part);
        });

    internal static Fold[] Train(
        ITrainingSet set, HashSet<string>[] heldOut, TrainingOptions options, IProgress<double>? progress) =>
        Concurrently.Map(heldOut, progress, (subjects, part) => new Fold(subjects, set.Train(subjects, options, part)));

    internal static EvaluatedRecording[] Apply(
        RecordingList list, ITrainingSet set, Fold[] folds, IProgress<double>? progress) =>
        Concurrently.Map(Evaluator.Reported(list), progress, (entry, part) =>
            set.Evaluate(folds.First(fold => fold.HeldOut.Contains(entry.Subject)).Model, entry, part));
}

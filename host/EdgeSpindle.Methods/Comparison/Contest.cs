using System.Diagnostics;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.Comparison;

/// <summary>Cross-validates spindle methods on one list, with the same folds of subjects for each.</summary>
public sealed class Contest(RecordingList list, int folds, TrainingOptions options)
{
    private readonly HashSet<string>[] _heldOut = Evaluator.Folds(list, folds);
    private readonly ListedRecording[] _reported = Evaluator.Reported(list);

    public int Folds => _heldOut.Length;

    public Standing RunDevice(IProgress<double>? progress = null)
    {
        EvaluatedRecording[] results = Evaluator.CrossValidate(ModelTask.Spindles, list, folds, options, progress);

        // Every device model has the size of the shipped one, and so its cost.
        double seconds = SecondsPerHour(entry => entry.Analyze(ShippedModels.Model));
        int bytes = ModelImage.SizeOf(ShippedModels.Model.Alerts) + ModelImage.SizeOf(ShippedModels.Model.Spindles);
        return new Standing(TrainedModel.DeviceMethod, BySubject(results), seconds, bytes) { RunsOnDevice = true };
    }

    public Standing Run(WindowMethod method, IProgress<double>? progress = null)
    {
        var set = new WindowTrainingSet(method, list.Entries, progress.Part(0, 10));
        Fold[] trained = MethodEvaluator.Train(set, _heldOut, options, progress.Part(1, 10, width: 7));
        EvaluatedRecording[] results = MethodEvaluator.Apply(list, set, trained, progress.Part(8, 10));
        ConfusionMatrix[] later = Concurrently.Map(
            [.. Enumerable.Range(1, method.Trials - 1)],
            progress.Part(9, 10),
            (trial, _) => ConfusionMatrix.Pool(
                [.. _heldOut.Select(fold => set.Trial(fold, options with { Seed = options.Seed + trial }))]));
        double seconds = SecondsPerHour(entry => trained.First(fold => fold.HeldOut.Contains(entry.Subject))
            .Model.Revise(entry.Input, results.First(result => result.Expert == entry).Found));
        return new Standing(method.Name, BySubject(results), seconds, trained.Average(fold => fold.Model.Facts.Bytes))
        {
            Trials = [ConfusionMatrix.Pool([.. results.Select(result => result.Windows!)]), .. later],
            Published = method.Published,
            Selection =
            [
                .. trained.SelectMany(fold => fold.Model.Facts.Selection).GroupBy(point => point.Features)
                    .Select(same => new SelectionPoint(same.Key, same.Average(point => point.Accuracy))),
            ],
        };
    }

    private static EventScore[] BySubject(EvaluatedRecording[] results) =>
    [
        .. results.GroupBy(one => one.Expert.Subject, one => one.Expert.Spindles.Score(one.Found.Spindles))
            .Select(EventScore.Pool),
    ];

    /// <summary>Times recordings one at a time, until they make an hour.</summary>
    private double SecondsPerHour(Func<ListedRecording, NightResult> scan)
    {
        double hours = 0;
        var clock = Stopwatch.StartNew();
        foreach (ListedRecording entry in _reported.TakeWhile(_ => hours < 1))
        {
            hours += scan(entry).DurationS / 3600;
        }

        return clock.Elapsed.TotalSeconds / hours;
    }
}

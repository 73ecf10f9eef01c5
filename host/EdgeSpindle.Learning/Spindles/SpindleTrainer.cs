using EdgeSpindle.Analysis;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>
/// Trains the alert and spindle classifiers. Each threshold is chosen on scores that an inner cross-validation by
/// subject gives, since a classifier is surer of its own training data than it will be of anyone new.
/// </summary>
public static class SpindleTrainer
{
    /// <summary>Fewer marked or unmarked frames than this behind the gate cannot make a model.</summary>
    private const int LeastFrames = 20;
    private const int InnerFolds = 6;
    private const int LeastMarks = 10;

    // In adapting: the pull toward the old classifier is this over the person's marks, and their own best threshold
    // counts half at this many.
    private const float AdaptingPullMarks = 20, HalfTrustMarks = 60;

    private const string TooFewSpindles =
        "There are too few marked spindles with a rise in the sigma band to learn from. "
        + "Check that each scoring belongs to its recording, and that channel and rate are right.";

    public static Dictionary<Classifier, CompactSvm> Train(
        IReadOnlyList<ScoredRecording> recordings, TrainingOptions options, IProgress<double>? progress = null) => new()
        {
            [Classifier.Alerts] =
                Train(new AlertTask(options.MaxAlertDelayS), recordings, options, progress.Part(0, 2)),
            [Classifier.Spindles] = Train(new SpindleTask(), recordings, options, progress.Part(1, 2)),
        };

    /// <summary>Moves trained classifiers, and their thresholds, toward one person's marks.</summary>
    public static Dictionary<Classifier, CompactSvm> Adapt(
        CompactSvm alerts, CompactSvm spindles, IReadOnlyList<ScoredRecording> recordings, TrainingOptions options)
    {
        int marks = recordings.Sum(recording => recording.Spindles.Marks.Count);
        if (marks < LeastMarks)
        {
            throw new InvalidDataException(
                $"Adapting needs {LeastMarks} marked spindles or more, and there are {marks}. Mark a longer stretch.");
        }

        // The best threshold on a few dozen marks is largely chance, so the old one keeps a say.
        CompactSvm own = Adapt(new SpindleTask(), spindles);
        float trust = marks / (marks + HalfTrustMarks);

        // Some people's spindles start slowly. Forcing the usual delay on them would bring false alerts only.
        double delayS = new AlertTask(options.MaxAlertDelayS).MedianDelayS(alerts, recordings);
        return new()
        {
            [Classifier.Alerts] = Adapt(new AlertTask(double.MaxNumber(delayS, options.MaxAlertDelayS)), alerts),
            [Classifier.Spindles] = own with { Calibration = float.Lerp(spindles.Calibration, own.Calibration, trust) },
        };

        CompactSvm Adapt(FrameTask task, CompactSvm start)
        {
            Examples examples = task.Focus(start, recordings);
            CompactSvm svm = examples.Labels.Contains(1)
                ? CompactSvmTrainer.Adapt(start, examples, AdaptingPullMarks / marks, new Random(options.Seed))
                : throw new InvalidDataException(TooFewSpindles);
            return task.Calibrate(svm, [.. recordings.Select(recording => task.Score(svm, recording))]);
        }
    }

    private static CompactSvm Train(
        FrameTask task, IReadOnlyList<ScoredRecording> recordings, TrainingOptions options, IProgress<double>? progress)
    {
        CompactSvm svm = TryFit(task, recordings, options) ?? throw new InvalidDataException(TooFewSpindles);

        HashSet<string>[] folds = SubjectFolds.Deal(recordings.Select(recording => recording.Subject), InnerFolds);
        List<FrameScores> scores = [];
        foreach ((int index, HashSet<string> heldOut) in folds.Index())
        {
            // Where the others have too little to learn from, as with a single subject, the full machine stands in.
            CompactSvm inner =
                TryFit(task, recordings.Where(recording => !heldOut.Contains(recording.Subject)), options) ?? svm;
            scores.AddRange(
                recordings.Where(recording => heldOut.Contains(recording.Subject)).Select(r => task.Score(inner, r)));
            progress?.Report((index + 1.0) / folds.Length);
        }

        return task.Calibrate(svm, scores);
    }

    private static CompactSvm? TryFit(
        FrameTask task, IEnumerable<ScoredRecording> recordings, TrainingOptions options)
    {
        CompactSvm? svm = TryFit(task.Collect(recordings));
        for (int round = 0; svm is not null && round < task.FocusRounds; round++)
        {
            svm = TryFit(task.Focus(svm, recordings)) ?? svm;
        }

        return svm;

        CompactSvm? TryFit(Examples examples) =>
            Math.Min(examples.Labels.Sum(), examples.Count - examples.Labels.Sum()) < LeastFrames
                ? null
                : CompactSvmTrainer.Train(
                    examples, task.Plan with { KeepInputs = options.KeepInputs }, new Random(options.Seed));
    }
}

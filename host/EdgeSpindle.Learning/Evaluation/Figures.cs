using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Learning.Evaluation;

/// <summary>A named figure; NaN where there is nothing to count.</summary>
public sealed record Figure(string Name, double Value, bool IsCount = false);

/// <summary>The figures of agreement for a task, pooled over recordings.</summary>
public static class Figures
{
    public static Figure[] Of(ModelTask task, params IReadOnlyList<EvaluatedRecording> recordings)
    {
        if (task == ModelTask.Stages)
        {
            ConfusionMatrix matrix = Confusion(recordings);
            return
            [
                new("epochs", matrix.Total, IsCount: true),
                new("accuracy", matrix.Accuracy),
                new("kappa", matrix.Kappa),
                new("macro_f1", matrix.MacroF1),
                new("refined_kappa", ConfusionMatrix.OfStages(recordings.Select(
                    recording => (recording.Expert.Stages, HypnogramRefiner.Refine(recording.Found.Epochs)))).Kappa),
            ];
        }

        var spindles =
            EventScore.Pool(recordings.Select(recording => recording.Expert.Spindles.Score(recording.Found.Spindles)));
        return
        [
            new("marked", spindles.Marked, IsCount: true),
            new("found", spindles.Found, IsCount: true),
            new("f1", spindles.F1),
            new("precision", spindles.Precision),
            new("recall", spindles.Recall),
            .. recordings.All(recording => recording.Windows is null) ? OfAlerts(recordings) : OfWindows(recordings),
        ];
    }

    public static ConfusionMatrix Confusion(IEnumerable<EvaluatedRecording> recordings) =>
        ConfusionMatrix.OfStages(recordings.Select(recording => (recording.Expert.Stages, recording.Found.Epochs)));

    private static Figure[] OfAlerts(IEnumerable<EvaluatedRecording> recordings)
    {
        var alerts = AlertScore.Pool(
            [.. recordings.Select(recording => recording.Expert.Spindles.ScoreAlerts(recording.Found.AlertTimesS))]);
        return [new("alert_f1", alerts.Hits.F1), new("alert_delay_s", alerts.MedianDelayS)];
    }

    private static Figure[] OfWindows(IEnumerable<EvaluatedRecording> recordings)
    {
        var windows = ConfusionMatrix.Pool([.. recordings.Select(recording => recording.Windows!)]);
        return
        [
            new("window_sensitivity", windows.Recall(1)),
            new("window_specificity", windows.Recall(0)),
            new("window_accuracy", windows.BalancedAccuracy),
        ];
    }
}

using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Learning.Evaluation;

/// <summary>The curve of delay against precision, as a user who sets a goal for alerts would meet it.</summary>
public static class AlertTradeOff
{
    private static readonly int[] Goals = [30, 40, 50, 60, 70, 80, AlertCurve.DefaultGoal, 400, 425, 475, 500, 550];

    /// <summary>
    /// Runs each recording's detector again for several goals, and pools the alerts. Each image turns a goal into a
    /// threshold by its own curve, so in cross-validation no threshold has seen the recording.
    /// </summary>
    public static (int Goal, Figure[] Figures)[] Measure(
        IReadOnlyList<EvaluatedRecording> recordings, IProgress<double>? progress = null)
    {
        if (recordings.Any(recording => recording.Model is null))
        {
            throw new InvalidDataException("Only a device model raises alerts. Leave out --curve, or use device-svm.");
        }

        AlertScore[] scores = Concurrently.Map(Goals, progress, (goal, _) => AlertScore.Pool(
        [
            .. recordings.Select(recording => recording.Expert.Spindles.ScoreAlerts(
                recording.Expert.Input.Analyze(recording.Model!, null, new DetectorSettings { AlertGoal = goal })
                    .AlertTimesS)),
        ]));
        return
        [
            .. Goals.Zip(scores).OrderBy(point => point.Second.Hits.Precision).Select(point => (point.First, (Figure[])
            [
                new("delay_s", point.Second.MedianDelayS),
                new("precision", point.Second.Hits.Precision),
                new("recall", point.Second.Hits.Recall),
                new("f1", point.Second.Hits.F1),
            ])),
        ];
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Core.Tests;

/// <summary>The parts of an alert, on synthetic signal.</summary>
public class AlertTests
{
    private static readonly AlertCurve Curve =
        new([-900, 380, 30, 80, 0, 440, 55, 75, 700, 500, 70, 66, 2000, 600, 85, 40], defaultThreshold: 0);

    [Theory]
    [InlineData(AlertCurve.DefaultGoal, 440)]
    [InlineData(1, 380)]
    [InlineData(55, 440)]
    [InlineData(56, 500)]
    [InlineData(99, 600)]
    [InlineData(100, 380)]
    [InlineData(499, 440)]
    [InlineData(500, 500)]
    [InlineData(3000, 600)]
    public void A_goal_picks_the_best_point_that_meets_it_or_else_the_nearest(int goal, int delayMs) =>
        Assert.Equal(delayMs, Curve.DelayMs(Curve.Choose(goal)));

    [Fact]
    public void The_quick_classifier_scores_as_the_general_evaluator_does()
    {
        var random = new Random(1);
        QuantizedSvm svm = ShippedModels.Model.Alerts;
        var evaluator = new SvmEvaluator(svm);
        for (int trial = 0; trial < 1000; trial++)
        {
            for (int i = 0; i < svm.Inputs; i++)
            {
                evaluator.Inputs[i] = svm.Parameters[2 * i] + random.Next(-3000, 3000);
            }

            evaluator.Start();
            evaluator.Run(int.MaxValue);

            Assert.InRange(new AlertClassifier(svm).Score(evaluator.Inputs) - evaluator.Scores[0], -12, 12);
        }
    }

    [Fact]
    public void An_alert_does_not_depend_on_any_later_sample()
    {
        double[] signal = Signals.Background(40).WithBurst(30);
        double timeS = Assert.Single(signal.Detect().AlertTimesS);
        int samples = (int)Math.Round(timeS * Sampling.RateHz) + 1;

        Assert.Equal([timeS], signal[..samples].Detect().AlertTimesS);
        Assert.Empty(signal[..(samples - 1)].Detect().AlertTimesS);
    }

    [Fact]
    public void A_goal_that_changes_during_a_night_takes_effect()
    {
        double[] signal = Signals.Background(60).WithBurst(20).WithBurst(45);
        var settings = new DetectorSettings { AlertGoal = 1 };

        NightCollector found = signal.Detect(settings, feed: (detector, index, code) =>
        {
            settings.AlertGoal = index < 40 * Sampling.RateHz ? 1 : 99;
            detector.Push(code);
        });

        IReadOnlyList<double> early = signal.Detect(new DetectorSettings { AlertGoal = 1 }).AlertTimesS;
        IReadOnlyList<double> sure = signal.Detect(new DetectorSettings { AlertGoal = 99 }).AlertTimesS;
        Assert.True(sure[^1] > early.First(timeS => timeS > 45));
        Assert.Equal(
            [.. early.Where(timeS => timeS < 40), .. sure.Where(timeS => timeS > 40)], found.AlertTimesS);
    }
}

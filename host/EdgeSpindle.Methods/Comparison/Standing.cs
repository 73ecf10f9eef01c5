using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.Comparison;

/// <summary>How one method did in a comparison.</summary>
/// <param name="Method">Its name.</param>
/// <param name="Subjects">Its events against each subject's marks.</param>
/// <param name="SecondsPerHour">To read, scan and measure an hour of EEG, on one thread.</param>
/// <param name="Bytes">Of its classifiers' parameters, as a mean over the folds.</param>
public sealed record Standing(string Method, IReadOnlyList<EventScore> Subjects, double SecondsPerHour, double Bytes)
{
    private const int Resamples = 2000;

    public bool RunsOnDevice { get; init; }

    /// <summary>The verdicts on windows in each trial, pooled over the folds.</summary>
    public IReadOnlyList<ConfusionMatrix> Trials { get; init; } = [];

    public WindowFigures? Published { get; init; }

    /// <summary>The mean of the folds' curves.</summary>
    public IReadOnlyList<SelectionPoint> Selection { get; init; } = [];

    public EventScore Events => EventScore.Pool(Subjects);

    public Spread Sensitivity => OverTrials(verdicts => verdicts.Recall(1));

    public Spread Specificity => OverTrials(verdicts => verdicts.Recall(0));

    /// <summary>Balanced: the mean of sensitivity and specificity.</summary>
    public Spread Accuracy => OverTrials(verdicts => verdicts.BalancedAccuracy);

    /// <summary>The middle 95 % of the F1 when subjects are drawn anew. Every method meets the same draws.</summary>
    public (double Low, double High) F1Interval()
    {
        var random = new Random(1);
        double[] f1 =
        [
            .. Enumerable.Range(0, Resamples)
                .Select(_ => EventScore.Pool(Subjects.Select(_ => Subjects[random.Next(Subjects.Count)])).F1).Order(),
        ];
        return (f1[Resamples / 40], f1[^(1 + (Resamples / 40))]);
    }

    private Spread OverTrials(Func<ConfusionMatrix, double> figure) => Spread.Of(Trials.Select(figure));
}

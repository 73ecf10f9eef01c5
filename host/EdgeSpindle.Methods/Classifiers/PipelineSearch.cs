using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The balanced accuracy of the inner cross-validation with so many features.</summary>
public sealed record SelectionPoint(int Features, double Accuracy);

/// <summary>
/// Fits a <see cref="Pipeline"/>. An inner cross-validation by subject chooses first the number of features
/// and then the learner's settings; each inner fold selects its own features.
/// </summary>
public sealed class PipelineSearch
{
    private const int InnerFolds = 3;
    private const float ClipDeviations = 5;
    private const float LeastDeviation = 1e-6f;

    // The first setting's values end after this many without a gain: the more flexible ones are also the slow ones.
    private const int Patience = 3;

    private readonly (IReadOnlySet<string> HeldOut, Pipeline Pipeline)[] _inner = [];

    /// <param name="examples">Of two or more classes, in time order. Their features are scaled in place.</param>
    /// <param name="subjects">Of each row.</param>
    /// <param name="selector">Null keeps every feature.</param>
    /// <param name="learner">The classifier.</param>
    /// <param name="seed">For the learner.</param>
    public PipelineSearch(
        Examples examples, IReadOnlyList<string> subjects, ISelector? selector, ILearner learner, int seed)
    {
        FeatureTable features = examples.Features;
        var scaler = Scaler.Fit(features, ClipDeviations, LeastDeviation);
        for (int row = 0; row < features.Count; row++)
        {
            scaler.Apply(features[row], features[row]);
        }

        Split[] splits = Splits(examples, subjects);
        double[] chosen = [.. learner.Settings.Select(setting => setting.Usual)];
        var reduction = Reduction.None(features.Width);
        Reduction[] innerReductions = [.. splits.Select(_ => reduction)];
        if (selector is not null)
        {
            (Reduction Reduction, ConfusionMatrix Verdicts)[][] paths = Concurrently.Map(splits, null, (split, _) =>
                selector.Candidates(split.Training).Select(step => (step.Reduction,
                    (step.Classifier ?? Fit(split.Training, step.Reduction, chosen).Classifier)
                        .Test(step.Reduction.Apply(split.Test)))).ToArray());
            Selection = [.. paths[0].Select((step, i) =>
                new SelectionPoint(step.Reduction.Width, Accuracy(paths.Select(path => path[i].Verdicts))))];
            int best = Selection.Index().MaxBy(point => (point.Item.Accuracy, -point.Item.Features)).Index;
            innerReductions = [.. paths.Select(path => path[best].Reduction)];
            reduction = selector.Candidates(examples).ElementAt(best).Reduction;
        }

        double bestAccuracy = -1;
        foreach (double[][] line in Setting.Lines(learner.Settings))
        {
            (double bestOfLine, int sinceGain) = (-1, 0);
            foreach (double[] values in line.TakeWhile(_ => sinceGain++ < Patience))
            {
                Pipeline[] inner = [.. splits.Select((split, i) => Fit(split.Training, innerReductions[i], values))];
                double accuracy =
                    Accuracy(inner.Zip(splits, (fit, split) => fit.Classifier.Test(fit.Reduction.Apply(split.Test))));
                (bestOfLine, sinceGain) = accuracy > bestOfLine ? (accuracy, 0) : (bestOfLine, sinceGain);
                if (accuracy > bestAccuracy)
                {
                    (bestAccuracy, chosen) = (accuracy, values);
                    _inner = [.. splits.Select(split => split.HeldOut).Zip(inner)];
                }
            }
        }

        Settings = learner.Settings.Select(setting => setting.Name).Zip(chosen).ToDictionary();
        Best = Fit(examples, reduction, chosen);

        Pipeline Fit(Examples rows, Reduction by, double[] values) =>
            new(rows.Classes, scaler, by, learner.Fit(by.Apply(rows), values, new Random(seed)));
    }

    /// <summary>Fitted to all rows.</summary>
    public Pipeline Best { get; }

    /// <summary>The values chosen for the learner's settings, by name.</summary>
    public IReadOnlyDictionary<string, double> Settings { get; }

    public SelectionPoint[] Selection { get; } = [];

    /// <summary>A pipeline whose classifier has not seen this subject, or else <see cref="Best"/>.</summary>
    public Pipeline Without(string subject) =>
        _inner.FirstOrDefault(fold => fold.HeldOut.Contains(subject)).Pipeline ?? Best;

    /// <summary>By subject; where that leaves a fold nothing to learn from, by thirds of each class.</summary>
    private static Split[] Splits(Examples examples, IReadOnlyList<string> subjects)
    {
        int[] rows = [.. Enumerable.Range(0, examples.Count)];
        Split[] bySubject =
            [.. SubjectFolds.Deal(subjects, InnerFolds).Select(fold => Of(fold, row => fold.Contains(subjects[row])))];
        if (bySubject.All(split => split.Training.Labels.Distinct().Count() >= 2))
        {
            return bySubject;
        }

        Dictionary<int, int> thirds = rows.GroupBy(row => examples.Labels[row])
            .SelectMany(same => same.Select((row, i) => (row, i * InnerFolds / same.Count()))).ToDictionary();
        return [.. Enumerable.Range(0, InnerFolds).Select(third => Of([], row => thirds[row] == third))];

        Split Of(HashSet<string> heldOut, Func<int, bool> isTest) => new(
            heldOut, examples.WithRows(rows.Where(row => !isTest(row))), examples.WithRows(rows.Where(isTest)));
    }

    private static double Accuracy(IEnumerable<ConfusionMatrix> folds) =>
        Math.Round(ConfusionMatrix.Pool([.. folds]).BalancedAccuracy, 6);

    private sealed record Split(IReadOnlySet<string> HeldOut, Examples Training, Examples Test);
}

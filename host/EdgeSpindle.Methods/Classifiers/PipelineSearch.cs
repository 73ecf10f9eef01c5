using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The balanced accuracy of the inner cross-validation with so many features.</summary>
public sealed record SelectionPoint(int Features, double Accuracy);

/// <summary>
/// Fits a <see cref="Pipeline{TScorer}"/>. An inner cross-validation by subject chooses first the number of features
/// and then the learner's setting; each inner fold selects its own features.
/// </summary>
public sealed class PipelineSearch<TScorer>
    where TScorer : IScorer
{
    private const int InnerFolds = 3;
    private const float ClipDeviations = 5;
    private const float LeastDeviation = 1e-6f;

    // The search ends after this many settings without a gain: the more flexible ones are also the slow ones.
    private const int Patience = 3;

    private readonly (IReadOnlySet<string> HeldOut, Pipeline<TScorer> Pipeline)[] _inner = [];

    /// <param name="examples">Of two classes, in time order. Their features are scaled in place.</param>
    /// <param name="subjects">Of each row.</param>
    /// <param name="selector">Null keeps every feature.</param>
    /// <param name="learner">The classifier.</param>
    /// <param name="seed">For the learner.</param>
    public PipelineSearch(
        Examples examples, IReadOnlyList<string> subjects, ISelector? selector, ILearner<TScorer> learner, int seed)
    {
        FeatureTable features = examples.Features;
        var scaler = Scaler.Fit(features, ClipDeviations, LeastDeviation);
        for (int row = 0; row < features.Count; row++)
        {
            scaler.Apply(features[row], features[row]);
        }

        Split[] splits = Splits(examples, subjects);
        int[] columns = [.. Enumerable.Range(0, features.Width)];
        int[][] innerColumns = [.. splits.Select(_ => columns)];
        if (selector is not null)
        {
            (int[] Columns, ConfusionMatrix Verdicts)[][] paths = Concurrently.Map(splits, null, (split, _) => selector
                .Candidates(split.Training).Select(c => (c.Columns, Test(c.Scorer, split.Test, c.Columns))).ToArray());
            Selection = [.. paths[0].Select((step, i) =>
                new SelectionPoint(step.Columns.Length, Accuracy(paths.Select(path => path[i].Verdicts))))];
            int best = Selection.Index().MaxBy(point => (point.Item.Accuracy, -point.Item.Features)).Index;
            innerColumns = [.. paths.Select(path => path[best].Columns)];
            columns = selector.Candidates(examples).ElementAt(best).Columns;
        }

        (double bestAccuracy, int sinceGain) = (-1, 0);
        foreach (double setting in learner.Settings.TakeWhile(_ => sinceGain++ < Patience))
        {
            Pipeline<TScorer>[] inner = [.. splits.Select((split, i) => Fit(split.Training, innerColumns[i], setting))];
            double accuracy = Accuracy(inner.Zip(splits, (fit, split) => Test(fit.Scorer, split.Test, fit.Columns)));
            if (accuracy > bestAccuracy)
            {
                (bestAccuracy, sinceGain, Setting) = (accuracy, 0, setting);
                _inner = [.. splits.Select(split => split.HeldOut).Zip(inner)];
            }
        }

        Best = Fit(examples, columns, Setting);

        Pipeline<TScorer> Fit(Examples rows, int[] picked, double setting) =>
            new(scaler, picked, learner.Fit(rows.WithColumns(picked), setting, new Random(seed)));
    }

    /// <summary>Fitted to all rows.</summary>
    public Pipeline<TScorer> Best { get; }

    public double Setting { get; }

    public SelectionPoint[] Selection { get; } = [];

    /// <summary>A pipeline whose classifier has not seen this subject, or else <see cref="Best"/>.</summary>
    public Pipeline<TScorer> Without(string subject) =>
        _inner.FirstOrDefault(fold => fold.HeldOut.Contains(subject)).Pipeline ?? Best;

    /// <summary>By subject; where that leaves a fold nothing to learn from, by thirds of each class.</summary>
    private static Split[] Splits(Examples examples, IReadOnlyList<string> subjects)
    {
        int[] rows = [.. Enumerable.Range(0, examples.Count)];
        Split[] bySubject =
            [.. SubjectFolds.Deal(subjects, InnerFolds).Select(fold => Of(fold, row => fold.Contains(subjects[row])))];
        if (bySubject.All(split => split.Training.Labels.Distinct().Count() == 2))
        {
            return bySubject;
        }

        Dictionary<int, int> thirds = rows.GroupBy(row => examples.Labels[row])
            .SelectMany(same => same.Select((row, i) => (row, i * InnerFolds / same.Count()))).ToDictionary();
        return [.. Enumerable.Range(0, InnerFolds).Select(third => Of([], row => thirds[row] == third))];

        Split Of(HashSet<string> heldOut, Func<int, bool> isTest) => new(
            heldOut, examples.WithRows(rows.Where(row => !isTest(row))), examples.WithRows(rows.Where(isTest)));
    }

    private static ConfusionMatrix Test(IScorer scorer, Examples test, int[] columns)
    {
        FeatureTable picked = test.WithColumns(columns).Features;
        var verdicts = new ConfusionMatrix(2);
        for (int row = 0; row < picked.Count; row++)
        {
            verdicts.Add(test.Labels[row], scorer.Score(picked[row]) > 0 ? 1 : 0);
        }

        return verdicts;
    }

    private static double Accuracy(IEnumerable<ConfusionMatrix> folds) =>
        Math.Round(ConfusionMatrix.Pool([.. folds]).BalancedAccuracy, 6);

    private sealed record Split(IReadOnlySet<string> HeldOut, Examples Training, Examples Test);
}

using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.Tests.Classifiers;

/// <summary>Selectors and learners against scikit-learn, on unequal classes that overlap.</summary>
public sealed class ScikitTests
{
    private const int Width = 9;
    private static readonly Peer Scikit = new("Classifiers/scikit.py");

    private static float[][] Test => [.. Scikit["test"].Chunk(Width)];

    [TheoryWith(Needs.Python)]
    [InlineData("lda", 2, 0.003)]
    [InlineData("lda", 4, 0.01)]
    [InlineData("qda", 2, 0.01)]
    [InlineData("qda", 4, 0.05)]
    [InlineData("knn", 2, 1e-6, 9.0)]
    [InlineData("knn", 4, 1e-6, 9.0)]
    [InlineData("svm", 2, 0.005, 8.0, 0.125)]
    [InlineData("svm", 4, 0.005, 8.0, 0.125)]
    public void A_learner_gives_the_same_scores_and_classes(
        string name, int classes, double tolerance, params double[] values)
    {
        IClassifier classifier = ClassifierCatalog.Learners[name].Fit(Training(classes), values, new Random(1));

        // Scores of several classes are only defined up to a common term.
        Scikit.AssertMatches($"{name}{classes}", Test.SelectMany(row =>
        {
            float[] scores = new float[Scores.CountFor(classes)];
            classifier.Score(row, scores);
            return scores.Select(score => classes == 2 ? score : score - scores[0]);
        }), tolerance);
        Scikit.AssertMatches(
            $"{name}{classes}_classes", Test.Select(row => (float)classifier.Classify(row, classes)), 0);
    }

    [FactWith(Needs.Python)]
    public void Principal_components_give_the_same_projections()
    {
        Reduction axes = new PrincipalComponents().Rank(Training(2));
        float[][] projected = [.. Test.Select(row =>
        {
            float[] inputs = new float[Width];
            axes.Apply(row, inputs);
            return inputs;
        })];

        Scikit.AssertMatches("pca", projected.SelectMany(row => row.Zip(projected[0], (a, b) => a - b)), 1e-4);
    }

    [TheoryWith(Needs.Python)]
    [InlineData(2)]
    [InlineData(4)]
    public void Minimum_redundancy_ranks_as_the_same_mutual_information_does(int classes) => Scikit.AssertMatches(
        $"mrmr{classes}", new MinimumRedundancy().Rank(Training(classes)).Columns.Select(column => (float)column), 0);

    private static Examples Training(int classes)
    {
        var examples = new Examples(Width, classes);
        foreach ((float[] row, float label) in Scikit["train"].Chunk(Width).Zip(Scikit[$"labels{classes}"]))
        {
            examples.Add(row, (int)label, weight: 1);
        }

        return examples;
    }
}

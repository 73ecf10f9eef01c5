using System.Text.Json;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.Tests.Classifiers;

/// <summary>Column 0 is constant, 1 gives the class, 2 repeats it, 3 is a weaker hint. Class 1 has no rows.</summary>
public sealed class AwkwardRowsTests
{
    [Theory]
    [InlineData("mrmr", "lda")]
    [InlineData("mrmr", "knn")]
    [InlineData("pca", "qda")]
    [InlineData("pca", "svm")]
    [InlineData("none", "qda")]
    public void A_search_copes_with_them_and_its_pipeline_survives_JSON(string selector, string learner)
    {
        Examples rows = Rows();
        string[] subjects = [.. Enumerable.Range(0, rows.Count).Select(row => $"{row / 30}")];

        Pipeline best = new PipelineSearch(
            rows, subjects, ClassifierCatalog.Selectors[selector], ClassifierCatalog.Learners[learner], seed: 1).Best;
        Pipeline loaded = JsonSerializer.Deserialize<Pipeline>(JsonSerializer.Serialize(best))!;

        Assert.True(loaded.IsSound(4, classes: 4));
        Assert.False(loaded.Classifier.IsSound(loaded.Reduction.Width + 1, outputs: 4));
        Assert.False(loaded.Classifier.IsSound(loaded.Reduction.Width, outputs: 1));
        Assert.Equal([0, 2, 3], new[] { 0f, 2, 3 }.Select(c => loaded.Classify([7, c + 0.05f, c + 0.05f, c + 1])));
    }

    [Fact]
    public void Minimum_redundancy_puts_the_copy_of_the_best_feature_last()
    {
        int[] ranked = new MinimumRedundancy().Rank(Rows()).Columns;

        Assert.Equal((1, 2), (ranked[0], ranked[^1]));
    }

    private static Examples Rows()
    {
        var random = new Random(1);
        var rows = new Examples(4, classes: 4);
        foreach (int label in Enumerable.Range(0, 120).Select(row => row % 3 == 1 ? 3 : row % 3))
        {
            float clear = label + (0.1f * random.NextSingle());
            rows.Add([7, clear, clear, label + (2 * random.NextSingle())], label, weight: 1);
        }

        return rows;
    }
}

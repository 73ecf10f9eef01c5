using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;
using EdgeSpindle.Methods.ChaoticElm;
using EdgeSpindle.Methods.Classifiers;
using MathNet.Numerics.Distributions;

namespace EdgeSpindle.Methods.Tests;

public sealed class ClassifierTests
{
    [Fact]
    public void The_SVM_scores_its_rows_as_the_solver_does()
    {
        Examples ring = Ring(150);
        int[] rows = [.. Enumerable.Range(0, ring.Count)];
        SvmSolution solution = OneAgainstAll.Solve(ring, rows, new GaussianKernel(ring.Features, 1f / 6), 3)[0];
        GaussianSvm svm = GaussianSvm.Train(ring, 3)[0];

        Assert.All(rows, row => Assert.Equal(solution.Decisions[row], svm.Score(ring.Features[row]), 1e-3));
    }

    [Fact]
    public void Gradient_and_saliency_match_finite_differences()
    {
        const float Step = 0.01f;
        Examples ring = Ring(150);
        GaussianSvm svm = GaussianSvm.Train(ring, 3)[0];
        double[] means = new double[6];
        float[] gradient = new float[6];
        for (int row = 0; row < ring.Count; row++)
        {
            svm.Evaluate(ring.Features[row], gradient);
            for (int i = 0; i < gradient.Length; i++)
            {
                (float[] above, float[] below) = (ring.Features[row].ToArray(), ring.Features[row].ToArray());
                above[i] += Step;
                below[i] -= Step;
                double slope = (svm.Score(above) - svm.Score(below)) / (2 * Step);
                Assert.Equal(slope, gradient[i], 2e-3);
                means[i] += Math.Abs(slope) / ring.Count;
            }
        }

        Assert.Equal(means, SaliencyElimination.Saliencies([svm], ring.Features), (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void The_search_keeps_the_two_features_that_matter(int subjects)
    {
        PipelineSearch search = Search(Ring(300), subjects);

        Assert.Equal([1, 4], search.Best.Reduction.Columns);
        Assert.Equal([6, 5, 4, 3, 2], search.Selection.Select(point => point.Features));
        Assert.InRange(Accuracy(search.Best.Score), 0.94, 1);
        Assert.Equal(subjects == 1, ReferenceEquals(search.Best, search.Without("0")));
    }

    [Fact]
    public void The_search_tells_quadrants_apart_although_a_class_has_no_rows()
    {
        Examples ring = Ring(300);
        var quadrants = new Examples(6, classes: 5);
        for (int row = 0; row < ring.Count; row++)
        {
            Span<float> x = ring.Features[row];
            quadrants.Add(x, (x[1] > 0 ? 1 : 0) + (x[4] > 0 ? 3 : 0), weight: 1);
        }

        Pipeline best = Search(quadrants, 5).Best;

        Assert.Equal([1, 4], best.Reduction.Columns);
        Assert.Equal(
            [0, 1, 3, 4],
            new[] { (-1, -1), (1, -1), (-1, 1), (1, 1) }.Select(at => best.Classify([0, at.Item1, 0, 0, at.Item2, 0])));
        Assert.True(best.IsSound(6, classes: 5));
    }

    [Fact]
    public void Selection_finds_nothing_in_random_labels()
    {
        Examples noise = Ring(200, width: 40);
        new Random(2).Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(noise.Labels));

        Assert.InRange(Search(noise, 5).Selection.Average(point => point.Accuracy), 0.4, 0.57);
    }

    [Fact]
    public void A_generalised_unit_gives_0_95_at_the_nearest_centre_and_0_05_at_the_farthest()
    {
        var network = (RadialNetwork)new ExtremeLearner(ExtremeLearner.Generalised).Fit(Ring(100), [12], new Random(1));

        Assert.All(network.Centres, (centre, unit) =>
        {
            float[][] byDistance = [.. network.Centres.OrderBy(other => TensorPrimitives.Distance(centre, other))];
            Assert.Equal(0.95, network.Activation(unit, byDistance[1]), 1e-4);
            Assert.Equal(0.05, network.Activation(unit, byDistance[^1]), 1e-4);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_extreme_learning_machine_learns_a_ring(bool generalised)
    {
        var learner = new ExtremeLearner(generalised ? ExtremeLearner.Generalised : ExtremeLearner.Gaussian);
        IClassifier network = learner.Fit(Ring(400).WithColumns([1, 4]), [30], new Random(1));

        Assert.InRange(Accuracy(x => network.Classify([x[1], x[4]], classes: 2)), 0.93, 1);
    }

    [Fact]
    public void Equal_rows_give_a_sound_network()
    {
        Examples twins = Ring(2).WithRows([0, 1, 0, 1, 0, 1]);

        Assert.True(new ExtremeLearner(ExtremeLearner.Generalised).Fit(twins, [10], new Random(1)).IsSound(6, 1));
    }

    private static PipelineSearch Search(Examples examples, int subjects) => new(
        examples,
        [.. Enumerable.Range(0, examples.Count).Select(row => $"{row % subjects}")],
        new SaliencySelector(),
        new SvmLearner(),
        seed: 1);

    private static double Accuracy(Func<ReadOnlySpan<float>, float> score)
    {
        Examples test = Ring(500, seed: 9);
        return test.Labels.Select((label, row) => score(test.Features[row]) > 0 == (label == 1) ? 1 : 0).Average();
    }

    /// <summary>Gaussian noise, labelled by the distance from the origin in columns 1 and 4 alone.</summary>
    private static Examples Ring(int count, int width = 6, int seed = 1)
    {
        var random = new Random(seed);
        var examples = new Examples(width, classes: 2);
        for (int row = 0; row < count; row++)
        {
            float[] x = [.. Normal.Samples(random, 0, 1).Take(width).Select(value => (float)value)];
            examples.Add(x, (x[1] * x[1]) + (x[4] * x[4]) > 1.386 ? 1 : 0, weight: 1);
        }

        return examples;
    }
}

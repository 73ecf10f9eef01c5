using EdgeSpindle.Core.Models;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Learning.Tests;

public class CompactSvmTests
{
    private static readonly CompactSvmPlan Plan =
        new(Dimensions: 3, Centres: 12, ExactRows: 300, Steps: 400, Decay: 1e-4f);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_few_centres_separate_unseen_rings(int classes)
    {
        CompactSvm svm = CompactSvmTrainer.Train(Toy.Rings(900, classes, seed: 1), Plan, new Random(1));

        Examples unseen = Toy.Rings(600, classes, seed: 2);
        int right = Enumerable.Range(0, unseen.Count).Count(
            row => svm.Scores(unseen.Row(row)).Index().All(
                score => score.Item > 0 == unseen.IsPositive(row, score.Index)));
        Assert.InRange(right, 570, 600);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Inputs_that_saliency_drops_have_a_zero_column(int classes)
    {
        CompactSvm svm =
            CompactSvmTrainer.Train(Toy.Rings(600, classes, seed: 1), Plan with { KeepInputs = 2 }, new Random(1));

        Assert.Equal([0, 1], Enumerable.Range(0, 4).Where(input => svm.Projection.Any(axis => axis[input] != 0)));
        Assert.InRange(svm.Scores([5000, 1300, 0, 7])[classes == 2 ? 0 : 1], 0.3, 10);
    }

    [Fact]
    public void Compression_alone_keeps_the_exact_machines_decisions()
    {
        Examples examples = Toy.Rings(600, 3, seed: 1);
        var rows = new FeatureTable(2);
        int[] all = [.. Enumerable.Range(0, examples.Count)];
        Array.ForEach(
            all, row => rows.Add([(examples.Features[row][0] - 5000) / 1500, examples.Features[row][1] / 1500]));
        SvmSolution[] exact = OneAgainstAll.Solve(examples, all, new GaussianKernel(rows, 1), cost: 1);

        (float[][] centres, float[][] weights) = SharedBasis.Compress(rows, exact, 30, new Random(1));

        var compact = new CompactSvm(new Scaler([0, 0], [1500, 1500], 4), [[1, 0], [0, 1]], centres, weights, 0);
        int same = all.Count(row => compact.Scores([examples.Row(row)[0] - 5000, examples.Row(row)[1]]).Index().MaxBy(
            score => score.Item).Index
            == exact.Index().MaxBy(svm => svm.Item.Decisions[row]).Index);
        Assert.InRange(all.Count(row => exact.Any(svm => svm.Coefficients[row] != 0)), 150, 600);
        Assert.InRange(same, 588, 600);
    }

    [Fact]
    public void The_gradient_matches_finite_differences()
    {
        Examples scaled = Toy.Rings(64, 3, seed: 1);
        scaled.Weights[5] = 4;
        CompactSvm svm = CompactSvmTrainer.Train(scaled, Plan with { Steps = 0 }, new Random(1));
        int[] batch = [.. Enumerable.Range(0, scaled.Count)];
        var gradient = new HingeGradient(svm, batch.Length);
        var probe = new HingeGradient(svm, batch.Length);
        gradient.Compute(scaled, batch);

        foreach ((float[] values, float[] slopes) in svm.Projection.Concat(svm.Centres).Concat(svm.Weights)
            .Zip(gradient.Projection.Concat(gradient.Centres).Concat(gradient.Weights)))
        {
            for (int i = 0; i < values.Length; i++)
            {
                float value = values[i];
                values[i] = value + 2e-3f;
                double above = probe.Compute(scaled, batch);
                values[i] = value - 2e-3f;
                double below = probe.Compute(scaled, batch);
                values[i] = value;
                Assert.Equal((above - below) / 4e-3, slopes[i], 2e-3 + (0.01 * Math.Abs(slopes[i])));
            }
        }

        Assert.InRange(gradient.Centres.Max(row => row.Max(Math.Abs)), 0.02, 100);
    }

    [Fact]
    public void The_devices_integer_scores_follow_the_floating_point_ones()
    {
        CompactSvm svm = CompactSvmTrainer.Train(Toy.Rings(900, 3, seed: 1), Plan, new Random(1));
        (QuantizedSvm quantized, int saturated) = Quantizer.Quantize(svm);
        var evaluator = new SvmEvaluator(quantized);

        Assert.Equal(0, saturated);
        Examples unseen = Toy.Rings(500, 9, seed: 2);
        for (int row = 0; row < unseen.Count; row++)
        {
            unseen.Row(row).CopyTo(evaluator.Inputs, 0);
            evaluator.Start();
            evaluator.Run(int.MaxValue);
            Assert.Equal(svm.Scores(unseen.Row(row)), evaluator.Scores.Select(
                score => score / 4096f), (a, b) => Math.Abs(Math.Clamp(a, -8, 8) - b) < 0.02);
        }
    }

    [Fact]
    public void A_parameter_outside_its_format_is_clamped_and_counted()
    {
        var svm = new CompactSvm(new Scaler([0], [1000], 4), [[1]], [[0]], [[0, -40, 0.5f]], 0);

        (QuantizedSvm quantized, int saturated) = Quantizer.Quantize(svm);

        Assert.Equal(1, saturated);
        Assert.Equal([0, -short.MaxValue, 1024], quantized.Parameters[^3..]);
    }
}

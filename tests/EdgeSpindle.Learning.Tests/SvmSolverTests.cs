using System.Globalization;
using System.Text.RegularExpressions;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Stages;
using EdgeSpindle.Learning.Svm;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Learning.Tests;

public class SvmSolverTests
{
    private const double Gamma = 0.02;

    /// <summary>On one axis many rows are equal to within the kernel's rounding. A cycle would never end.</summary>
    [Fact]
    public async Task Nearly_equal_rows_do_not_keep_the_solver_from_finishing()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            var rows = new FeatureTable(1, 300);
            float[] places =
                [.. Enumerable.Range(0, 300).Select(_ => (random.Next(60) / 15f) + (random.NextSingle() / 1e5f))];
            Array.ForEach(places, place => rows.Add(new[] { place }));
            bool[] positive = [.. places.Select(place => random.NextDouble() < place / 8)];
            double[] costs = [.. places.Select(_ => random.NextDouble())];

            SvmSolution solution = await Task
                .Run(() => SvmSolver.Solve(new KernelCache(new GaussianKernel(rows, gamma: 1)), positive, costs))
                .WaitAsync(TimeSpan.FromMinutes(1));

            Assert.Equal(0, solution.Coefficients.Sum(), 1e-9);
        }
    }

    [Fact]
    public void Two_points_give_the_textbook_solution()
    {
        var rows = new FeatureTable(1);
        rows.Add([0f]);
        rows.Add([1f]);
        double alpha = 1 / (1 - Math.Exp(-1));

        SvmSolution svm = SvmSolver.Solve(new KernelCache(new GaussianKernel(rows, 1)), [true, false], [10, 10]);

        Assert.Equal([alpha, -alpha], svm.Coefficients, (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Equal(0, svm.Bias, 1e-5);
        Assert.Equal(-alpha, svm.Objective, 1e-5);
    }

    [Fact]
    public void One_class_alone_gives_a_constant()
    {
        SvmSolution svm = SvmSolver.Solve(
            new KernelCache(new GaussianKernel(Toy.Rings(5, 2, 1).Features, 1e-6)), new bool[5], [1, 1, 1, 1, 1]);

        Assert.All(svm.Decisions, decision => Assert.Equal(-1, decision));
    }

    [Fact]
    public void A_cache_of_two_rows_changes_nothing()
    {
        Examples rings = Toy.Rings(200, 2, 1);
        var kernel = new GaussianKernel(rings.Features, 1e-6);
        bool[] positive = [.. rings.Labels.Select(label => label == 1)];
        double[] costs = [.. Enumerable.Repeat(5.0, rings.Count)];

        Assert.Equal(
            SvmSolver.Solve(new KernelCache(kernel), positive, costs).Coefficients,
            SvmSolver.Solve(new KernelCache(kernel, maxBytes: 0), positive, costs).Coefficients);
    }

    /// <summary>Thousands of steps with few rows in play, so that most are set aside again and again.</summary>
    [Fact]
    public void Every_row_meets_the_optimality_conditions_after_shrinking()
    {
        const double Cost = 300;
        var random = new Random(1);
        var rows = new FeatureTable(2);
        List<bool> positive = [];
        for (int row = 0; row < 1501; row++)
        {
            rows.Add([random.NextSingle(), random.NextSingle()]);
            positive.Add(rows[row][0] + (0.1 * random.NextDouble()) > rows[row][1]);
        }

        SvmSolution svm = SvmSolver.Solve(
            new KernelCache(new GaussianKernel(rows, 5)), positive, [.. positive.Select(_ => Cost)]);

        Assert.Equal(0, svm.Coefficients.Sum(), 1e-6);
        int[] support = [.. Enumerable.Range(0, rows.Count).Where(row => svm.Coefficients[row] != 0)];
        for (int row = 0; row < rows.Count; row++)
        {
            double decision = svm.Bias + support.Sum(other => svm.Coefficients[other] * Math.Exp(
                -5 * (Math.Pow(rows[row][0] - rows[other][0], 2) + Math.Pow(rows[row][1] - rows[other][1], 2))));
            double margin = positive[row] ? decision : -decision, alpha = Math.Abs(svm.Coefficients[row]);
            Assert.Equal(decision, svm.Decisions[row], 0.01);
            Assert.InRange(margin, alpha < Cost ? 0.99 : double.MinValue, alpha > 0 ? 1.01 : double.MaxValue);
        }
    }

    /// <summary>libsvm has no weights per row, but a row of weight k is the same problem as k copies of it.</summary>
    [TheoryWith(Needs.Data | Needs.Libsvm)]
    [InlineData(SleepStage.N2, 1, 1)]
    [InlineData(SleepStage.N1, 10, 1)]
    [InlineData(SleepStage.Rem, 0.5, 4)]
    public void Real_stage_features_give_libsvms_solution(SleepStage stage, double cost, int weightKinds)
    {
        (FeatureTable rows, bool[] positive) = RealFeatures(stage);
        int[] weights = [.. Enumerable.Range(0, rows.Count).Select(row => weightKinds == 1 ? 1 : row % weightKinds)];

        SvmSolution svm = SvmSolver.Solve(
            new KernelCache(new GaussianKernel(rows, Gamma)), positive, [.. weights.Select(w => w * cost)], 1e-5);

        using var folder = new TempFolder();
        File.WriteAllLines(folder["rows"], Enumerable.Range(0, rows.Count).SelectMany(
            row => Enumerable.Repeat(Line(row), weights[row])));
        File.WriteAllLines(folder["all"], Enumerable.Range(0, rows.Count).Select(Line));
        string log = ChildProcess.Run(Prerequisites.SvmTrain, "-e", "0.00001", "-g", Invariant(
            $"{Gamma}"), "-c", Invariant($"{cost}"), folder["rows"], folder["model"]).Output;
        ChildProcess.Run(
            Prerequisites.SvmTrain.Replace("train", "predict"), folder["all"], folder["model"], folder["found"]);
        double[] reported = [.. Regex.Match(log, @"obj = (\S+), rho = (\S+)").Groups.Values.Skip(1).Select(
            g => double.Parse(g.Value, CultureInfo.InvariantCulture))];

        Assert.Equal(1, svm.Objective / reported[0], 1e-5);
        Assert.Equal(-reported[1], svm.Bias, 1e-3);
        Assert.Equal(File.ReadLines(folder["found"]).Select(label => label == "1"), svm.Decisions.Select(
            decision => decision > 0));

        string Line(int row) => (positive[row] ? "1 " : "-1 ") + string.Join(
            ' ', rows[row].ToArray().Select((value, i) => Invariant($"{i + 1}:{value}")));
    }

    private static (FeatureTable Rows, bool[] Positive) RealFeatures(SleepStage stage)
    {
        var table = WaveletTable.Read(Repository.Data("sleep-edf-wavelet/SC4002E0.csv"));
        var rows = new FeatureTable(Core.Stages.StageFeatures.Count);
        List<bool> positive = [];
        foreach ((int epoch, int[] inputs) in StageInputs.Of(TableAnalyzer.Measures(table)))
        {
            rows.Add(inputs);
            positive.Add(table.Epochs[epoch].Stage == stage);
        }

        var scaler = Scaler.Fit(rows, clip: 4, leastDeviation: 1);
        Enumerable.Range(0, rows.Count).ToList().ForEach(row => scaler.Apply(rows[row], rows[row]));
        return (rows, [.. positive]);
    }
}

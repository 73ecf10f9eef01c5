using System.Text.RegularExpressions;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Stages;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Stages;
using EdgeSpindle.Learning.Svm;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Benchmarks.Cases;

/// <summary>
/// Both solvers get the same rows, C, γ, tolerance and cache, and one thread. So that reading text does not count
/// against libsvm, the time that it takes with nothing to solve is taken off.
/// </summary>
internal sealed class SvmBenchmark : IBenchmark
{
    private const int Epochs = 20_000;
    private const int CacheMb = 256;
    private const double Tolerance = 1e-3;

    private static readonly (SleepStage Stage, double Cost)[] Problems =
        [(SleepStage.N2, 1), (SleepStage.N1, 1), (SleepStage.N2, 100)];

    public string Name => "svm";

    public string Description => "the SVM solver against libsvm's svm-train, on 20,000 real epochs";

    public void Run(Bench bench)
    {
        (FeatureTable rows, SleepStage[] stages) = RealEpochs();
        double gamma = 1.0 / rows.Width;
        foreach ((SleepStage stage, double cost) in Problems)
        {
            bool[] positive = [.. stages.Select(scored => scored == stage)];
            File.WriteAllLines(bench.Folder["rows"], positive.Select((isPositive, row) => (isPositive ? "1 " : "-1 ")
                + string.Join(' ', rows[row].ToArray().Select((value, i) => $"{i + 1}:{value}"))));
            (double objective, string log) = (0, "");
            Console.WriteLine($"  {stage} against the rest: {rows.Width} inputs, C = {cost}");
            Cost own = bench.Report("  this solver", () => Bench.Measure(() => objective = SvmSolver.Solve(
                new KernelCache(new GaussianKernel(rows, gamma), CacheMb << 20),
                positive,
                [.. Enumerable.Repeat(cost, rows.Count)],
                Tolerance).Objective));
            Cost reading = bench.Report("  svm-train, reading only", () => SvmTrain(tolerance: 10));
            Cost peer = bench.Report("  svm-train", () => SvmTrain(Tolerance));
            Bench.Print("  objective", $"{objective:F3} against {Regex.Match(log, "obj = ([^,]+)").Groups[1]}");
            Cost solving = peer with { WallS = peer.WallS - reading.WallS, CpuS = peer.CpuS - reading.CpuS };
            Bench.Print("  times as fast, reading left out", solving.Over(own));

            Cost SvmTrain(double tolerance)
            {
                (Cost spent, log) = bench.Measure(
                    Prerequisites.SvmTrain, "-c", $"{cost}", "-g", $"{gamma}", "-e", $"{tolerance}", "-m", $"{CacheMb}",
                    bench.Folder["rows"], bench.Folder["model"]);
                return spent;
            }
        }
    }

    /// <summary>The stage classifier's inputs, standardised, for scored epochs drawn from all the tables.</summary>
    private static (FeatureTable Rows, SleepStage[] Stages) RealEpochs()
    {
        (int[] Inputs, SleepStage Stage)[] epochs =
        [
            .. Directory.GetFiles(Repository.Data("sleep-edf-wavelet"), "S*.csv").Order()
                .Select(path => WaveletTable.Read(path))
                .SelectMany(table => StageInputs.Of(TableAnalyzer.Measures(table)).Select(
                    epoch => (epoch.Inputs, table.Epochs[epoch.Epoch].Stage)))
                .Where(epoch => epoch.Stage != SleepStage.Unknown),
        ];
        new Random(1).Shuffle(epochs);
        var rows = new FeatureTable(StageFeatures.Count, Epochs);
        Array.ForEach(epochs[..Epochs], epoch => rows.Add(epoch.Inputs));
        var scaler = Scaler.Fit(rows, clip: 4, leastDeviation: 1);
        for (int row = 0; row < rows.Count; row++)
        {
            scaler.Apply(rows[row], rows[row]);
        }

        return (rows, [.. epochs[..Epochs].Select(epoch => epoch.Stage)]);
    }
}

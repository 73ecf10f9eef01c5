using System.Numerics.Tensors;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Methods.Cap.Study;
using MathNet.Numerics.Distributions;

namespace EdgeSpindle.Benchmarks.Cases;

/// <summary>
/// Synthetic rows whose classes overlap about as much as in the paper, since an SVM's time depends on that.
/// </summary>
internal sealed class CapStudyBenchmark : IBenchmark
{
    private const int Nights = 30;
    private const int Seconds = 28_800;
    private const int Factors = 12;

    public string Name => "cap-study";

    public string Description => "The whole CAP study on 30 nights of synthetic features, 864,000 rows. Runs once.";

    public void Run(Bench bench)
    {
        var random = new Random(1);
        double[][] Gaussian(int rows, double deviation) =>
            [.. Enumerable.Range(0, rows).Select(_ => Normal.Samples(random, 0, deviation).Take(Factors).ToArray())];
        (double[][] loadings, double[][] classes) = (Gaussian(CapFeatures.Names.Count, 0.04), Gaussian(4, 0.25));
        ScoredNight[] nights = [.. Enumerable.Range(0, Nights).Select(Night)];

        StudyResult? study = null;
        Bench.Print("the study, without the features", Bench.Measure(() => study = CapStudy.Run(nights, new())));
        foreach (IGrouping<CapProblem, MethodResult> problem in study!.Methods.GroupBy(method => method.Problem))
        {
            Bench.Print($"best on these rows: {problem.Key.Title}", $"{problem.Max(m => m.WeightedAccuracy),7:F2}");
        }

        ScoredNight Night(int subject)
        {
            CapClass[] expert =
                [.. Enumerable.Range(0, Seconds).Select(s => (CapClass)(s % 56 < 8 ? 1 + (s / 56 % 3) : 0))];
            var features = new FeatureTable(loadings.Length, Seconds);
            foreach ((CapClass of, double[] noise) in expert.Zip(Gaussian(Seconds, 1)))
            {
                double[] factors = [.. noise.Select((z, i) => z + classes[(int)of][i] + (of == CapClass.B ? 0 : 0.35))];
                features.Add(Array.ConvertAll(loadings, row => (float)Math.Clamp(
                    0.4 + (0.2 * random.NextDouble()) + TensorPrimitives.Dot<double>(row, factors), 0, 1)));
            }

            return new($"{subject}", [.. Enumerable.Range(0, Seconds)], features, expert, new CapClass[Seconds]);
        }
    }
}

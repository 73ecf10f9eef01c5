using System.Numerics;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Recordings;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeSpindle.Core.Tests;

public class SlowWaveFitTests
{
    private static readonly int[] Lags = SlowWaveWeights.Lags();

    /// <summary>After a change to the lags or the front end, the failure gives the new weights.</summary>
    [FactWith(Needs.Data)]
    public void The_weights_are_the_least_squares_fit_on_dreams()
    {
        var sums = RealEeg.Dreams.AsParallel().Select(NormalEquations).Aggregate((a, b) => a + b);
        int terms = Lags.Length - 1;
        Matrix<double> fits = sums.SubMatrix(0, terms, 0, terms).Solve(sums.SubMatrix(0, terms, terms, 4));
        int[][] found =
        [
            .. fits.EnumerateColumns()
                .Select(fit => fit.Select(w => (int)Math.Round(-w * (1 << SlowWaveWeights.FractionBits))).ToArray())
                .Select(weights => weights.Prepend(-weights.Sum()).ToArray()),
        ];
        int[][] shipped =
        [
            SlowWaveWeights.Real(), SlowWaveWeights.Imaginary(),
            SlowWaveWeights.LateReal(), SlowWaveWeights.LateImaginary(),
        ];

        Assert.All(shipped, weights => Assert.Equal(0, weights.Sum()));
        Assert.True(
            found.SelectMany(w => w).Zip(shipped.SelectMany(w => w), (a, b) => Math.Abs(a - b)).Max() <= 3,
            string.Concat(found.Select(weights => $"\nfit: {string.Join(", ", weights)}")));
    }

    /// <summary>The products of the features and the four targets, scaled so that each excerpt counts alike.</summary>
    private static Matrix<double> NormalEquations(EegSignal excerpt)
    {
        double[] microvolts = excerpt.At(Sampling.RateHz);
        IReadOnlyList<SleepStage> stages = excerpt.DreamsStages();
        Complex[] truth = TruePhase.Of(microvolts);
        var input = new Totals();
        var detector = new Detector(ShippedModels.Model, new(), new NightCollector()) { EegListener = input };
        detector.Play(microvolts);
        double unit = Codes.MicrovoltsPerCode() * (1 << DriftFilter.UnitShift);
        List<double[]> rows = [];
        for (int block = 500; block < input.Count; block++)
        {
            int sample = (5 * block) + 4;
            if (stages.ElementAtOrDefault(sample / Sampling.EpochSamples) is SleepStage.N2 or SleepStage.N3)
            {
                Complex now = truth[sample] / unit, late = truth[sample - (5 * SlowWaveWeights.LateBlocks)] / unit;
                rows.Add(
                [
                    .. Lags.Skip(1).Select(lag => input[block] - input[block - lag]),
                    now.Real, now.Imaginary, late.Real, late.Imaginary,
                ]);
            }
        }

        Matrix<double> all = Matrix<double>.Build.DenseOfRowArrays(rows);
        return all.TransposeThisAndMultiply(all) / rows.Sum(row => row[^1] * row[^1]);
    }

    private sealed class Totals : List<double>, IEegListener
    {
        private double _level;

        public void OnBlock(long first, long second)
        {
            double rest = Math.ScaleB(first + second, -Decimator.FractionBits - DriftFilter.UnitShift) - _level;
            _level += Math.ScaleB(rest, -SlowWaveWeights.LevelBits);
            Add(rest + (Count == 0 ? 0 : this[^1]));
        }
    }
}

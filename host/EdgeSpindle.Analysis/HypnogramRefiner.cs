using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Stages;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Analysis;

/// <summary>
/// A second opinion on the live stages, with the whole night in view. It learns what each stage looks like in this
/// sleeper on this recorder, adds that to the live verdicts, and picks the likeliest sequence. It needs no model,
/// so a board's log is refined exactly as a file is.
/// </summary>
public static class HypnogramRefiner
{
    private const int Stages = StageClassifier.Stages;

    // The night's own evidence counts half after an hour: a short recording has too few examples of each stage.
    private const double HalfTrustEpochs = 120;

    // In natural logarithms of the odds.
    private const double ChangeCost = 1.5;

    // Dozing leads to sleep, and REM follows it. With no N2 or N3 within 20 minutes, either is likelier to be wake.
    private const int NearSleepEpochs = 40;
    private const double FarWakeBonus = 1.5;

    // Added to probabilities, so that neither opinion can rule a stage out alone.
    private const double LiveFloor = 0.005, NightFloor = 0.02;

    /// <summary>The same epochs with refined stages. One without measures keeps its stage.</summary>
    public static IReadOnlyList<StagedEpoch> Refine(IReadOnlyList<StagedEpoch> epochs)
    {
        StagedEpoch[] refined = NotEegStretches.Mark(epochs);
        int[] places = [.. Enumerable.Range(0, refined.Length)
            .Where(place => refined[place] is { Measures: not null, Stage: not SleepStage.Unknown })];
        if (places.Length < 2)
        {
            return refined;
        }

        StagedEpoch[] measured = [.. places.Select(place => refined[place])];
        Matrix<double> live = Matrix<double>.Build.Dense(measured.Length, Stages, (i, s) => Chance(measured[i], s));
        Matrix<double> night = Discriminate(Standardised(measured), live);
        double trust = measured.Length / (measured.Length + HalfTrustEpochs);
        Matrix<double> evidence =
            live.Map2((l, n) => Math.Log(l + LiveFloor) + (trust * Math.Log(n + NightFloor)), night);
        FavourWakeFarFromSleep(evidence, measured);
        foreach ((int i, int stage) in LikeliestPath(evidence, measured).Index())
        {
            refined[places[i]] = measured[i] with { Stage = (SleepStage)stage };
        }

        return refined;
    }

    private static void FavourWakeFarFromSleep(Matrix<double> evidence, StagedEpoch[] epochs)
    {
        // REM can last for longer than that, so it counts as sleep where N2 or N3 has led into it.
        bool[] isNear = new bool[epochs.Length];
        foreach ((int i, int stage) in LikeliestPath(evidence, epochs).Index())
        {
            if (Hypnogram.IsN2OrN3((SleepStage)stage) || (stage == (int)SleepStage.Rem && isNear[i]))
            {
                int first = Math.Max(i - NearSleepEpochs, 0);
                isNear.AsSpan(first..Math.Min(i + NearSleepEpochs, epochs.Length)).Fill(true);
            }
        }

        foreach (int i in Enumerable.Range(0, epochs.Length).Where(i => !isNear[i]))
        {
            evidence[i, (int)SleepStage.Wake] += FarWakeBonus;
        }
    }

    private static double Chance(StagedEpoch epoch, int stage)
    {
        double confidence = Math.Clamp(epoch.Confidence, 0.25, 0.999);
        return stage == (int)epoch.Stage ? confidence : (1 - confidence) / (Stages - 1);
    }

    private static Matrix<double> Standardised(StagedEpoch[] epochs) => Matrix<double>.Build.DenseOfColumnArrays(
        Enumerable.Range(0, WaveletTree.Measures).Select(measure =>
        {
            double[] values = Array.ConvertAll(epochs, epoch => (double)epoch.Measures!.Values[measure]);
            (double mean, double deviation) = ArrayStatistics.MeanStandardDeviation(values);
            return Array.ConvertAll(values, value => (value - mean) / Math.Max(deviation, 1));
        }));

    /// <summary>The probabilities that a linear discriminant, fitted to these shares, gives its own rows.</summary>
    private static Matrix<double> Discriminate(Matrix<double> rows, Matrix<double> shares)
    {
        Vector<double> counts = shares.ColumnSums();
        Matrix<double> sums = rows.TransposeThisAndMultiply(shares);
        Matrix<double> means = sums.MapIndexed((_, stage, sum) => sum / counts[stage]);
        Matrix<double> within =
            (rows.TransposeThisAndMultiply(rows) - sums.TransposeAndMultiply(means)) / rows.RowCount;
        Matrix<double> ridge = Matrix<double>.Build.DenseDiagonal(within.RowCount, 0.02 + (5.0 / rows.RowCount));
        Matrix<double> slopes = (within + ridge).Cholesky().Solve(means);
        Vector<double> offsets = counts.PointwiseLog() - (slopes.PointwiseMultiply(means).ColumnSums() / 2);
        return (rows * slopes).MapIndexed((_, stage, score) => Math.Exp(Math.Clamp(score + offsets[stage], -300, 300)))
            .NormalizeRows(1);
    }

    /// <summary>Viterbi's algorithm. A change costs nothing across epochs that are missing.</summary>
    private static int[] LikeliestPath(Matrix<double> evidence, StagedEpoch[] epochs)
    {
        double[] totals = new double[Stages];
        int[,] cameFrom = new int[epochs.Length, Stages];
        int best = 0;
        for (int i = 0; i < epochs.Length; i++)
        {
            double changed = totals[best] - (i > 0 && epochs[i].Index == epochs[i - 1].Index + 1 ? ChangeCost : 0);
            for (int stage = 0; stage < Stages; stage++)
            {
                cameFrom[i, stage] = totals[stage] >= changed ? stage : best;
                totals[stage] = Math.Max(totals[stage], changed) + evidence[i, stage];
            }

            best = Array.IndexOf(totals, totals.Max());
        }

        int[] path = new int[epochs.Length];
        for (int i = epochs.Length - 1; i >= 0; best = cameFrom[i--, best])
        {
            path[i] = best;
        }

        return path;
    }
}

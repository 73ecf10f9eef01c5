using EdgeSpindle.Core.Models;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeSpindle.Learning.Compact;

/// <summary>The size of a <see cref="CompactSvm"/> and the effort spent on it.</summary>
/// <param name="Dimensions">Of the projection.</param>
/// <param name="Centres">The size of the shared basis.</param>
/// <param name="ExactRows">How many rows, drawn at random, the exact SVM sees.</param>
/// <param name="Steps">Of gradient descent, over all rows.</param>
/// <param name="Decay">The weight of the squared norm of W in the loss.</param>
public sealed record CompactSvmPlan(int Dimensions, int Centres, int ExactRows, int Steps, float Decay)
{
    /// <summary>How many inputs to keep, chosen by saliency; null for all. The others get a zero column.</summary>
    public int? KeepInputs { get; init; }
}

/// <summary>
/// Solves an exact SVM on a sample of the rows, compresses its support vectors to a shared basis, and then moves
/// projection, centres and weights to minimise the squared hinge loss on all rows.
/// </summary>
public static class CompactSvmTrainer
{
    private const double Cost = 1;

    // Elimination solves an exact SVM at every step.
    private const int SaliencyRows = 2000;

    // The device's 16-bit gain cannot standardise a feature that varies less than this.
    private const float LeastDeviation = 33;

    /// <summary>Trains a machine whose calibration is still zero. The examples' features are scaled in place.</summary>
    public static CompactSvm Train(
        Examples examples, CompactSvmPlan plan, Random random, IProgress<double>? progress = null)
    {
        FeatureTable features = examples.Features;
        var scaler = Scaler.Fit(features, QuantizedSvm.ClipDeviations, LeastDeviation);
        Scale(features, scaler);

        int[] rows = [.. Enumerable.Range(0, examples.Count)];
        random.Shuffle(rows);
        rows = [.. rows.Take(plan.ExactRows)];

        // An input of zero, with a column of zeros, gets no gradient: the descent leaves it out.
        int[] dropped = plan.KeepInputs < features.Width ? LeastSalient(examples, rows, plan.KeepInputs.Value) : [];
        for (int row = 0; row < features.Count; row++)
        {
            Zero(features[row], dropped);
        }

        float[][] projection = PrincipalProjection(features.Select(rows), plan.Dimensions);
        Array.ForEach(projection, axis => Zero(axis, dropped));
        var projected = new FeatureTable(plan.Dimensions, rows.Length);
        Array.ForEach(rows, row => projected.Add(CompactSvm.Project(projection, features[row])));

        SvmSolution[] exact = OneAgainstAll.Solve(examples, rows, new GaussianKernel(projected, gamma: 1), Cost);
        (float[][] centres, float[][] weights) = SharedBasis.Compress(projected, exact, plan.Centres, random);
        var svm = new CompactSvm(scaler, projection, centres, weights, Calibration: 0);
        HingeDescent.Refine(svm, examples, plan, random, progress);
        return svm;
    }

    /// <summary>
    /// A copy of a machine, moved toward a few examples, whose features are scaled in place. The fewer of them are
    /// independent, the harder <paramref name="pull"/> should hold it back.
    /// </summary>
    public static CompactSvm Adapt(CompactSvm start, Examples examples, float pull, Random random)
    {
        Scale(examples.Features, start.Scaler);
        CompactSvm svm = start with
        {
            Projection = Copy(start.Projection),
            Centres = Copy(start.Centres),
            Weights = Copy(start.Weights),
        };
        HingeDescent.Adapt(svm, examples, pull, random);
        return svm;

        static float[][] Copy(float[][] matrix) => [.. matrix.Select(row => row.ToArray())];
    }

    private static void Scale(FeatureTable features, Scaler scaler)
    {
        for (int row = 0; row < features.Count; row++)
        {
            scaler.Apply(features[row], features[row]);
        }
    }

    private static int[] LeastSalient(Examples scaled, int[] rows, int keep) =>
    [
        .. Enumerable.Range(0, scaled.Features.Width)
            .Except(SaliencyElimination.Steps(scaled.WithRows(rows.Take(SaliencyRows)), keep).Last().Columns),
    ];

    private static void Zero(Span<float> values, int[] columns)
    {
        foreach (int column in columns)
        {
            values[column] = 0;
        }
    }

    /// <summary>
    /// The leading principal axes, half whitened so that the weaker ones still count, and scaled to a total variance
    /// of 1, which suits a kernel of unit width.
    /// </summary>
    private static float[][] PrincipalProjection(FeatureTable scaled, int dimensions)
    {
        Matrix<double> rows =
            Matrix<double>.Build.Dense(scaled.Count, scaled.Width, (row, column) => scaled[row][column]);
        var axes = (rows.TransposeThisAndMultiply(rows) / scaled.Count).Evd(Symmetricity.Symmetric);
        (int Axis, double Variance)[] leading =
        [
            .. axes.EigenValues.Select((value, axis) => (axis, Variance: Math.Max(value.Real, 1e-3)))
                .OrderByDescending(axis => axis.Variance).Take(dimensions),
        ];
        double total = leading.Sum(axis => Math.Sqrt(axis.Variance));
        return
        [
            .. leading.Select(axis =>
                (axes.EigenVectors.Column(axis.Axis) / Math.Sqrt(total * Math.Sqrt(axis.Variance))).ToSingle()
                    .ToArray()),
        ];
    }
}

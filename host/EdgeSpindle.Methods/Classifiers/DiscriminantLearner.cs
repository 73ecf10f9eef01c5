using EdgeSpindle.Learning.Data;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>Linear or quadratic discriminant analysis. The priors are the classes' shares of the weights.</summary>
public sealed class DiscriminantLearner(bool isQuadratic) : ILearner
{
    // This share of the mean variance is added to each, so that constant and dependent features do no harm.
    private const double Ridge = 1e-5;
    private const float NoRowsOffset = -1e30f;

    public IReadOnlyList<Setting> Settings => [];

    public IClassifier Fit(Examples examples, double[] values, Random random)
    {
        ILookup<int, int> rows = Enumerable.Range(0, examples.Count).ToLookup(row => examples.Labels[row]);
        Moments[] classes =
            [.. Enumerable.Range(0, examples.Classes).Select(c => Moments.Of(examples.Features, [.. rows[c]]))];
        Matrix<double> pooled = classes.Select(one => one.Scatter).Aggregate((a, b) => a + b)
            / Math.Max(1, examples.Count - rows.Count);
        Matrix<double> ridge = Matrix<double>.Build.DenseIdentity(pooled.RowCount)
            * Ridge * Math.Max(pooled.Trace() / pooled.RowCount, 1e-9);
        Matrix<double>[] whitenings =
        [
            .. (isQuadratic ? classes.Select(one => one.Count > 1 ? one.Scatter / (one.Count - 1) : pooled) : [pooled])
                .Select(covariance => (covariance + ridge).Cholesky().Factor.Inverse()),
        ];
        return new Discriminant(
            [.. whitenings.Select(w => w.EnumerateRows().Select((row, i) => Floats(row.Take(i + 1))).ToArray())],
            [.. classes.Select((one, c) => Floats(whitenings[c % whitenings.Length] * one.Mean))],
            [.. classes.Select((_, c) => Math.Max(NoRowsOffset, (float)(
                Math.Log(rows[c].Sum(row => examples.Weights[row]) / examples.Weights.Sum())
                + whitenings[c % whitenings.Length].Diagonal().Sum(Math.Log))))]);
    }

    private static float[] Floats(IEnumerable<double> values) => [.. values.Select(value => (float)value)];
}

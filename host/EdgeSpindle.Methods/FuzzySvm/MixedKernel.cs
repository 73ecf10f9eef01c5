using System.Numerics;
using System.Numerics.Tensors;
using EdgeSpindle.Learning.Svm;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>
/// A sum of four kernels on n standardised features, each times its factor: linear p, polynomial (1 + p)², Gaussian
/// exp(-q) and exponential exp(-√(2q)), where p = a·b / n and q = |a - b|² / n. The last two meet at the usual q of 2.
/// </summary>
public sealed class MixedKernel(float[][] rows, float[] factors) : IKernelMatrix
{
    // Keeps the exponential away from subnormal results, which are very slow to use.
    private const float MostExponent = 30;

    private readonly float[][] _columns = [.. rows[0].Select((_, i) => Array.ConvertAll(rows, row => row[i]))];
    private readonly float[] _norms = Array.ConvertAll(rows, Norm);

    public static IReadOnlyList<string> Names { get; } = ["linear", "polynomial", "rbf", "exponential_rbf"];

    public int Count => rows.Length;

    public float Diagonal(int row) => Mix(new Vector<float>(_norms[row]), Vector<float>.Zero)[0];

    public void ComputeRow(int row, Span<float> values) => Compute(rows[row], values);

    /// <summary>The kernel of a point with each row.</summary>
    public void Compute(ReadOnlySpan<float> point, Span<float> values)
    {
        values = values[..Count];
        values.Clear();
        Distances.Add(_columns, point, values);
        (float own, float perFeature) = (TensorPrimitives.SumOfSquares(point) / point.Length, 1f / point.Length);
        int row = 0;
        for (; row + Vector<float>.Count <= Count; row += Vector<float>.Count)
        {
            Of(new Vector<float>(_norms, row), new Vector<float>(values[row..])).CopyTo(values[row..]);
        }

        for (; row < Count; row++)
        {
            values[row] = Of(new Vector<float>(_norms[row]), new Vector<float>(values[row]))[0];
        }

        Vector<float> Of(Vector<float> norms, Vector<float> squaredDistances)
        {
            Vector<float> q = squaredDistances * perFeature;
            return Mix((norms + new Vector<float>(own) - q) * 0.5f, q);
        }
    }

    private static float Norm(float[] row) => TensorPrimitives.SumOfSquares<float>(row) / row.Length;

    private static Vector<float> Decay(Vector<float> by) =>
        Vector.Exp(-Vector.Min(by, new Vector<float>(MostExponent)));

    private Vector<float> Mix(Vector<float> p, Vector<float> q)
    {
        Vector<float> shifted = p + Vector<float>.One;
        Vector<float> sum = (factors[0] * p) + (factors[1] * shifted * shifted) + (factors[2] * Decay(q));
        return factors[3] == 0 ? sum : sum + (factors[3] * Decay(Vector.SquareRoot(q + q)));
    }
}

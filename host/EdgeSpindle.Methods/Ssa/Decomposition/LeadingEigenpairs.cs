using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.Ssa.Decomposition;

/// <summary>
/// The eigenvalues of a symmetric matrix, and its eigenvectors only as far as they are asked for. Math.NET computes
/// them all, which is most of the work where one in seven is needed.
/// </summary>
public sealed class LeadingEigenpairs
{
    // Row k ends in the reflection I - v v' that cleared column k.
    private readonly double[][] _rows;
    private readonly Tridiagonal _reduced;
    private readonly List<double[]> _reducedVectors = [];

    /// <param name="rows">The matrix, which is overwritten and kept.</param>
    public LeadingEigenpairs(double[][] rows)
    {
        _rows = rows;
        double[] beside = new double[rows.Length], work = new double[rows.Length];
        for (int k = 0; k < rows.Length - 1; k++)
        {
            beside[k] = Reflect(k, work.AsSpan(k + 1));
        }

        _reduced = new Tridiagonal([.. rows.Select((row, k) => row[k])], beside);
        Values = _reduced.Eigenvalues();
    }

    /// <summary>From the largest down.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>Of length 1 and either sign.</summary>
    public double[] Vector(int index)
    {
        while (_reducedVectors.Count <= index)
        {
            _reducedVectors.Add(_reduced.Eigenvector(Values[_reducedVectors.Count], _reducedVectors));
        }

        double[] vector = [.. _reducedVectors[index]];
        for (int k = _rows.Length - 2; k >= 0; k--)
        {
            Span<double> mirror = _rows[k].AsSpan(k + 1), tail = vector.AsSpan(k + 1);
            TensorPrimitives.MultiplyAdd(mirror, -TensorPrimitives.Dot<double>(mirror, tail), tail, tail);
        }

        return vector;
    }

    /// <summary>Householder's step. Returns the one element that is left below the diagonal in column k.</summary>
    private double Reflect(int k, Span<double> image)
    {
        Span<double> mirror = _rows[k].AsSpan(k + 1);
        double left = -Math.CopySign(TensorPrimitives.Norm<double>(mirror), mirror[0]);
        if (left == 0)
        {
            return 0;
        }

        mirror[0] -= left;
        TensorPrimitives.Divide(mirror, Math.Sqrt(-left * mirror[0]), mirror);
        for (int i = 0; i < mirror.Length; i++)
        {
            image[i] = TensorPrimitives.Dot<double>(_rows[k + 1 + i].AsSpan(k + 1), mirror);
        }

        TensorPrimitives.MultiplyAdd(mirror, -TensorPrimitives.Dot<double>(mirror, image) / 2, image, image);
        for (int i = 0; i < mirror.Length; i++)
        {
            Span<double> row = _rows[k + 1 + i].AsSpan(k + 1);
            TensorPrimitives.MultiplyAdd(image, -mirror[i], row, row);
            TensorPrimitives.MultiplyAdd(mirror, -image[i], row, row);
        }

        return left;
    }
}

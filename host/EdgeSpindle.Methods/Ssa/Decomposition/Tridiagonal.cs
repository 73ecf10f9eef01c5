using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.Ssa.Decomposition;

/// <summary>A symmetric matrix with one diagonal to each side. Element i of that joins rows i and i + 1.</summary>
internal sealed class Tridiagonal(double[] diagonal, double[] beside)
{
    private const double Rounding = 2.3e-16;

    // A value needs two or three. Only a NaN reaches the limit.
    private const int MaxSweeps = 60;

    // The shift is exact to rounding, so each round gains most of the digits.
    private const int InverseRounds = 2;

    private readonly double _negligible = Math.Max(
        1e-150,
        Rounding * (Math.Abs(TensorPrimitives.MaxMagnitude<double>(diagonal))
            + Math.Abs(TensorPrimitives.MaxMagnitude<double>(beside))));

    /// <summary>From the largest down, by QR sweeps with Wilkinson's shift.</summary>
    public double[] Eigenvalues()
    {
        double[] values = [.. diagonal], links = [.. beside];
        for (int last = values.Length - 1; last > 0; last--)
        {
            for (int sweep = 0; sweep < MaxSweeps && Math.Abs(links[last - 1]) > _negligible; sweep++)
            {
                int first = last - 1;
                while (first > 0 && Math.Abs(links[first - 1]) > _negligible)
                {
                    first--;
                }

                Sweep(values.AsSpan(first..(last + 1)), links.AsSpan(first..last));
            }
        }

        Array.Sort(values);
        Array.Reverse(values);
        return values;
    }

    /// <summary>By inverse iteration. It stays at right angles to the others, which parts equal eigenvalues.</summary>
    public double[] Eigenvector(double eigenvalue, IReadOnlyList<double[]> others)
    {
        double[] vector = new double[diagonal.Length];
        uint state = (uint)others.Count;
        foreach (ref double element in vector.AsSpan())
        {
            state = (state * 1664525) + 1013904223;
            element = (int)state;
        }

        double[] work = new double[3 * vector.Length];
        for (int round = 0; round < InverseRounds; round++)
        {
            TensorPrimitives.Multiply(vector, _negligible / TensorPrimitives.Norm<double>(vector), vector.AsSpan());
            SolveShifted(eigenvalue, vector, work);
            foreach (double[] other in others)
            {
                TensorPrimitives.MultiplyAdd<double>(
                    other, -TensorPrimitives.Dot<double>(other, vector), vector, vector);
            }
        }

        TensorPrimitives.Divide(vector, TensorPrimitives.Norm<double>(vector), vector.AsSpan());
        return vector;
    }

    /// <summary>Rotations that chase the shift's bulge down a block in which no link is zero.</summary>
    private static void Sweep(Span<double> values, Span<double> links)
    {
        double half = (values[^2] - values[^1]) / 2, square = links[^1] * links[^1];
        double shift = values[^1] - (square / (half + Math.CopySign(Math.Sqrt((half * half) + square), half)));
        double lead = values[0] - shift, bulge = links[0];
        for (int i = 0; i < links.Length; i++)
        {
            double radius = Math.Sqrt((lead * lead) + (bulge * bulge));
            (double cos, double sin) = radius > 0 ? (lead / radius, bulge / radius) : (1, 0);
            if (i > 0)
            {
                links[i - 1] = radius;
            }

            double mixed = (sin * (values[i + 1] - values[i])) + (2 * cos * links[i]);
            values[i] += sin * mixed;
            values[i + 1] -= sin * mixed;
            lead = links[i] = (cos * mixed) - links[i];
            if (i + 1 < links.Length)
            {
                bulge = sin * links[i + 1];
                links[i + 1] *= cos;
            }
        }
    }

    /// <summary>Elimination with row exchanges, in place. Each row of the triangle takes three cells of work.</summary>
    private void SolveShifted(double shift, double[] vector, double[] work)
    {
        int size = vector.Length;
        (double, double, double) row = (diagonal[0] - shift, beside[0], 0);
        for (int i = 0; i < size; i++)
        {
            (double, double, double) next =
                i + 1 < size ? (beside[i], diagonal[i + 1] - shift, beside[i + 1]) : default;
            if (Math.Abs(next.Item1) > Math.Abs(row.Item1))
            {
                (row, next, vector[i], vector[i + 1]) = (next, row, vector[i + 1], vector[i]);
            }

            double inverse = 1 / (Math.Abs(row.Item1) < _negligible ? _negligible : row.Item1);
            (work[3 * i], work[(3 * i) + 1], work[(3 * i) + 2]) = (inverse, row.Item2, row.Item3);
            double factor = next.Item1 * inverse;
            row = (next.Item2 - (factor * row.Item2), next.Item3 - (factor * row.Item3), 0);
            if (i + 1 < size)
            {
                vector[i + 1] -= factor * vector[i];
            }
        }

        double near = 0, far = 0;
        for (int i = size - 1; i >= 0; i--)
        {
            vector[i] = (vector[i] - (work[(3 * i) + 1] * near) - (work[(3 * i) + 2] * far)) * work[3 * i];
            (near, far) = (vector[i], near);
        }
    }
}

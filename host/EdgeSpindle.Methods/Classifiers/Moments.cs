using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The mean of some rows, and the sum of their outer products about it.</summary>
internal sealed record Moments(int Count, Vector<double> Mean, Matrix<double> Scatter)
{
    public static Moments Of(FeatureTable table, IReadOnlyList<int> rows)
    {
        double[][] columns = [.. Enumerable.Range(0, table.Width).Select(_ => new double[rows.Count])];
        for (int i = 0; i < rows.Count; i++)
        {
            Span<float> row = table[rows[i]];
            for (int column = 0; column < row.Length; column++)
            {
                columns[column][i] = row[column];
            }
        }

        double[] mean = [.. columns.Select(column => TensorPrimitives.Sum<double>(column) / Math.Max(1, rows.Count))];
        Matrix<double> scatter = Matrix<double>.Build.Dense(table.Width, table.Width);
        for (int a = 0; a < columns.Length; a++)
        {
            TensorPrimitives.Subtract(columns[a], mean[a], columns[a].AsSpan());
            for (int b = 0; b <= a; b++)
            {
                scatter[a, b] = scatter[b, a] = TensorPrimitives.Dot<double>(columns[a], columns[b]);
            }
        }

        return new Moments(rows.Count, Vector<double>.Build.Dense(mean), scatter);
    }
}

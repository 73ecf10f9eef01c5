using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>The parts of a <see cref="MixedKernel"/> on a sample of rows, and the weights that suit them.</summary>
public sealed class KernelWeights
{
    private const int MostRows = 500;
    private const int MostRounds = 20;
    private const float LeastChange = 0.002f;

    private readonly Examples _examples;
    private readonly int[] _sample;

    // By kernel and row.
    private readonly float[][][] _values;

    public KernelWeights(Examples examples, Random random)
    {
        int[] order = [.. Enumerable.Range(0, examples.Count)];
        random.Shuffle(order);
        (_examples, _sample) = (examples, [.. order.Take(MostRows).Order()]);
        float[][] rows = Array.ConvertAll(_sample, row => examples.Features[row].ToArray());
        _values = [.. MixedKernel.Names.Select((_, part) => Table(new MixedKernel(rows, Only(part))))];
        Scales = Array.ConvertAll(_values, table => (float)(1 / Math.Max(Variance(table), 1e-6)));
    }

    /// <summary>What brings each kernel to a variance of 1 in its feature space.</summary>
    public float[] Scales { get; }

    /// <summary>The weights that pick one kernel.</summary>
    public static float[] Only(int part) => [.. MixedKernel.Names.Select((_, i) => i == part ? 1f : 0)];

    /// <summary>
    /// The weights, summing to 1, under which the SVMs' summed objective is least. It solves the SVMs, weighs each
    /// kernel in proportion to the norm of their part in it, and repeats. Neither step can raise the objective.
    /// </summary>
    public float[] Learn(double cost)
    {
        float[] weights = [.. Scales.Select(_ => 1f / Scales.Length)];
        float change = 1;
        for (int round = 0; round < MostRounds && change > LeastChange; round++)
        {
            float[][] machines =
                [.. Solve(weights, cost).Select(svm => Array.ConvertAll(svm.Coefficients, c => (float)c))];
            double[] norms =
            [
                .. weights.Select((weight, part) =>
                    weight * Math.Sqrt(Math.Max(0, Scales[part] * machines.Sum(svm => Quadratic(_values[part], svm))))),
            ];
            double sum = norms.Sum();
            float[] next = sum > 0 ? Array.ConvertAll(norms, norm => (float)(norm / sum)) : weights;
            (change, weights) = (next.Zip(weights, (now, before) => Math.Abs(now - before)).Max(), next);
        }

        return weights;
    }

    /// <summary>The SVMs of the sample.</summary>
    public SvmSolution[] Solve(float[] weights, double cost) =>
        OneAgainstAll.Solve(_examples, _sample, new Sum(_values, [.. weights.Zip(Scales, (a, b) => a * b)]), cost);

    private static float[][] Table(MixedKernel kernel) =>
    [
        .. Enumerable.Range(0, kernel.Count).Select(row =>
        {
            float[] values = new float[kernel.Count];
            kernel.ComputeRow(row, values);
            return values;
        }),
    ];

    private static double Variance(float[][] table) =>
        table.Select((row, i) => row[i] - ((double)TensorPrimitives.Sum<float>(row) / row.Length)).Average();

    private static double Quadratic(float[][] table, float[] vector) =>
        vector.Zip(table, (value, row) => value == 0 ? 0.0 : value * TensorPrimitives.Dot<float>(row, vector)).Sum();

    private sealed class Sum(float[][][] tables, float[] factors) : IKernelMatrix
    {
        public int Count => tables[0].Length;

        public float Diagonal(int row) => tables.Zip(factors, (table, factor) => factor * table[row][row]).Sum();

        public void ComputeRow(int row, Span<float> values)
        {
            values.Clear();
            for (int part = 0; part < tables.Length; part++)
            {
                TensorPrimitives.MultiplyAdd<float>(tables[part][row], factors[part], values, values);
            }
        }
    }
}

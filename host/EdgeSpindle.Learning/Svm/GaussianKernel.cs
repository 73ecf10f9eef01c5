using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Svm;

/// <summary>exp(-γ |a - b|²). Features are held by column, so that a kernel row is a few long vector loops.</summary>
public sealed class GaussianKernel : IKernelMatrix
{
    private readonly float[][] _columns;
    private readonly float[] _scaledNorms;
    private readonly float _gamma;

    public GaussianKernel(FeatureTable rows, double gamma)
    {
        _gamma = (float)gamma;
        _columns = [.. Enumerable.Range(0, rows.Width).Select(rows.Column)];
        _scaledNorms =
            [.. Enumerable.Range(0, rows.Count).Select(row => -_gamma * TensorPrimitives.SumOfSquares(rows[row]))];
    }

    public int Count => _scaledNorms.Length;

    public float Diagonal(int row) => 1;

    public void ComputeRow(int row, Span<float> values)
    {
        TensorPrimitives.Add(_scaledNorms, _scaledNorms[row], values);
        foreach (float[] column in _columns)
        {
            TensorPrimitives.MultiplyAdd(column, 2 * _gamma * column[row], values, values);
        }

        FlushedExp.Apply(values);
    }
}

using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Svm;

/// <summary>exp(-γ |a - b|²) between the rows of a table, as they are when this is made.</summary>
public sealed class GaussianKernel : IKernelMatrix
{
    private readonly FeatureTable _rows;
    private readonly GaussianBumps _bumps;

    public GaussianKernel(FeatureTable rows, double gamma)
    {
        _rows = rows.Select([.. Enumerable.Range(0, rows.Count)]);
        _bumps = new GaussianBumps(rows.Count, rows.Width, row => rows[row], (float)gamma);
    }

    public int Count => _rows.Count;

    public float Diagonal(int row) => 1;

    public void ComputeRow(int row, Span<float> values) => _bumps.At(_rows[row], values);
}

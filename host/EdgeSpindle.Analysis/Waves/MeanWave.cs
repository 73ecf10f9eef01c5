namespace EdgeSpindle.Analysis.Waves;

/// <summary>The running mean of equally long pieces of signal.</summary>
internal sealed class MeanWave
{
    private double[] _sum = [];

    public int Count { get; private set; }

    /// <summary>Empty before the first piece.</summary>
    public double[] Mean => [.. _sum.Select(sum => sum / Count)];

    public void Add(ReadOnlySpan<double> piece) => Add(piece, 1);

    public void Include(MeanWave other) => Add(other._sum, other.Count);

    private void Add(ReadOnlySpan<double> sum, int pieces)
    {
        _sum = Count == 0 ? new double[sum.Length] : _sum;
        Count += pieces;
        for (int i = 0; i < sum.Length; i++)
        {
            _sum[i] += sum[i];
        }
    }
}

namespace EdgeSpindle.Analysis.Waves;

/// <summary>The running mean of equally long pieces of signal.</summary>
internal sealed class MeanWave
{
    private double[] _sum = [];

    public int Count { get; private set; }

    /// <summary>Empty before the first piece.</summary>
    public double[] Mean => [.. _sum.Select(sum => sum / Count)];

    public void Add(ReadOnlySpan<double> piece)
    {
        if (Count++ == 0)
        {
            _sum = new double[piece.Length];
        }

        for (int i = 0; i < _sum.Length; i++)
        {
            _sum[i] += piece[i];
        }
    }
}

namespace EdgeSpindle.Learning.Data;

/// <summary>Standardises features, and clips them at a number of standard deviations.</summary>
public sealed record Scaler(float[] Means, float[] Deviations, float Clip)
{
    /// <param name="table">Training rows only.</param>
    /// <param name="clip">In standard deviations.</param>
    /// <param name="leastDeviation">Keeps a feature that hardly varied in training from being blown up later.</param>
    public static Scaler Fit(FeatureTable table, float clip, float leastDeviation)
    {
        double[] sums = new double[table.Width];
        double[] squares = new double[table.Width];
        for (int row = 0; row < table.Count; row++)
        {
            Span<float> values = table[row];
            for (int i = 0; i < values.Length; i++)
            {
                sums[i] += values[i];
                squares[i] += (double)values[i] * values[i];
            }
        }

        double[] means = [.. sums.Select(sum => sum / table.Count)];
        IEnumerable<double> variances = squares.Zip(means, (square, mean) => (square / table.Count) - (mean * mean));
        return new Scaler(
            [.. means.Select(mean => (float)mean)],
            [.. variances.Select(variance => (float)Math.Sqrt(Math.Max(variance, leastDeviation * leastDeviation)))],
            clip);
    }

    public void Apply(ReadOnlySpan<float> features, Span<float> standardised)
    {
        for (int i = 0; i < Means.Length; i++)
        {
            standardised[i] = Math.Clamp((features[i] - Means[i]) / Deviations[i], -Clip, Clip);
        }
    }
}

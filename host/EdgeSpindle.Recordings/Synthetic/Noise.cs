namespace EdgeSpindle.Recordings.Synthetic;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its sequence cannot change with the runtime.</summary>
internal sealed class Noise(long seed)
{
    private ulong _state = (ulong)seed;

    /// <summary>Uniform, with mean 0 and variance 1.</summary>
    public double White() => Between(-1.7320508075688772, 1.7320508075688772);

    public bool Chance(double probability) => Between(0, 1) < probability;

    /// <summary>Uniform in the logarithm.</summary>
    public double Spread(double low, double high) => low * Math.Pow(high / low, Between(0, 1));

    public double Between(double low, double high)
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return low + (high - low) * (long)((bits ^ (bits >> 31)) >> 11) * (1.0 / (1L << 53));
    }
}

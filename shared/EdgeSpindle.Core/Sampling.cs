namespace EdgeSpindle.Core;

/// <summary>The time base and scale of the detector's input.</summary>
public static class Sampling
{
    /// <summary>The converter's rate, and the unit of every sample index.</summary>
    public const int RateHz = 250;

    /// <summary>The length of one sleep stage epoch.</summary>
    public const int EpochSeconds = 30;

    /// <summary>Samples in one epoch.</summary>
    public const int EpochSamples = RateHz * EpochSeconds;

    /// <summary>The amplifier gain that the detector's input is scaled to.</summary>
    public const int Gain = 24;

    /// <summary>The magnitude of a full-scale 24-bit code.</summary>
    public const int FullScaleCode = 1 << 23;

    /// <summary>What <see cref="FullScaleCode"/> stands for at <see cref="Gain"/>, with the 4.5 V reference.</summary>
    public const int FullScaleUv = 4_500_000 / Gain;
}

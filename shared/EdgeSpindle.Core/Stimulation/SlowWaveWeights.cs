namespace EdgeSpindle.Core.Stimulation;

/// <summary>
/// Least-squares fits on the N2 and N3 sleep of six DREAMS excerpts; SlowWaveFitTests repeats them. Each estimates a
/// part of the analytic signal of the 0.5 to 2 Hz band, in EEG units, from the input's running total at these lags.
/// </summary>
public static class SlowWaveWeights
{
    /// <summary>The fractional bits of a weight.</summary>
    public const int FractionBits = 16;

    /// <summary>How many blocks of 20 ms ago the moment is that the late fits estimate.</summary>
    public const int LateBlocks = 30;

    /// <summary>The input follows its own level with a time constant of 2^this blocks.</summary>
    public const int LevelBits = 6;

    /// <summary>In blocks. Each fit's weights sum to zero, so that only the signal since the last lag counts.</summary>
    public static int[] Lags() => new[] { 0, 1, 3, 6, 10, 15, 21, 28, 36, 45, 56, 72 };

    /// <summary>The wave itself, now.</summary>
    public static int[] Real() =>
        new[] { 11311, -9792, 7, -871, -951, -442, 341, 263, 44, 75, 109, -94 };

    /// <summary>The wave a quarter of a turn behind, now.</summary>
    public static int[] Imaginary() =>
        new[] { -5031, 6549, 310, 162, -331, -765, -627, -107, -77, -91, 24, -16 };

    /// <summary>The wave itself, in hindsight.</summary>
    public static int[] LateReal() =>
        new[] { -1263, 1063, -220, -241, -239, 145, 1857, 979, -2269, -449, 455, 182 };

    /// <summary>The wave a quarter of a turn behind, in hindsight.</summary>
    public static int[] LateImaginary() =>
        new[] { 885, -820, 77, -99, -457, -920, -565, 2526, 850, -1343, -227, 93 };
}

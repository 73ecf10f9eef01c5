namespace EdgeSpindle.Methods.Ssa;

/// <summary>What an eigentriple is taken for.</summary>
public enum SsaWave
{
    KComplex,
    Delta,
    Theta,
    Alpha,
    Spindle,

    /// <summary>Above the noise, but without a partner or outside every band.</summary>
    Unassigned,
    Noise,
}

/// <summary>A pair is this wave if it peaks in the band, and its eigenvalues differ by less than a share.</summary>
public sealed record PairRule(SsaWave Wave, double LowHz, double HighHz, double Tolerance);

/// <summary>The constraints of constrained SSA. Past the signal's share of the eigenvalues, all is noise.</summary>
public sealed record SsaRules(double SignalShare, IReadOnlyList<PairRule> Pairs)
{
    /// <summary>Those of Mahvash Mohammadi and others, 2016.</summary>
    public static SsaRules Published { get; } = new(
        0.9,
        [
            new(SsaWave.Delta, 1, 4, 0.05),
            new(SsaWave.Theta, 4, 7, 0.05),
            new(SsaWave.Alpha, 8, 12, 0.05),
            new(SsaWave.Spindle, 12, 16, 0.005),
        ]);

    /// <summary>For events. Beside slow waves, a spindle is often within the last tenth of the variance.</summary>
    public static SsaRules Wide { get; } = new(
        0.99,
        [
            new(SsaWave.Delta, 1, 4, 0.2),
            new(SsaWave.Theta, 4, 8, 0.2),
            new(SsaWave.Alpha, 8, 11, 0.2),
            new(SsaWave.Spindle, 11, 16, 0.2),
        ]);
}

namespace EdgeSpindle.Recordings;

/// <summary>
/// What a scoring does not say. Messages call these --stage-codes, --epoch-seconds and --scoring-offset.
/// </summary>
public sealed record ScoringOptions
{
    /// <summary>
    /// What numbers stand for: "aasm" (0 W, 1 to 3 N1 to N3, 4 REM), "rk" (0 W, 1 to 4 S1 to S4, 5 REM), "dreams"
    /// (5 W, 4 REM, 3 N1, 2 N2, 1 and 0 N3), or a list such as "1=W,2=REM,3=N1,4=N2,5=N3".
    /// </summary>
    public string? StageCodes { get; init; }

    /// <summary>The seconds that each line of a hypnogram without times stands for.</summary>
    public double? EpochSeconds { get; init; }

    /// <summary>
    /// How long after the recording's first sample the scoring starts. It replaces alignment by clock.
    /// </summary>
    public double? OffsetSeconds { get; init; }
}

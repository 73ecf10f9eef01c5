namespace EdgeSpindle.Core;

/// <summary>The five AASM stages. The numbers are stored in logs and sent on the wire.</summary>
public enum SleepStage
{
    /// <summary>Awake.</summary>
    Wake = 0,

    /// <summary>Falling asleep.</summary>
    N1 = 1,

    /// <summary>Light sleep, with spindles and K-complexes.</summary>
    N2 = 2,

    /// <summary>Slow-wave sleep.</summary>
    N3 = 3,

    /// <summary>Rapid-eye-movement sleep.</summary>
    Rem = 4,

    /// <summary>Not scored, or too little usable signal.</summary>
    Unknown = 5,
}

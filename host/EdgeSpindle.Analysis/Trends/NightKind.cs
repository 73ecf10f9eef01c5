namespace EdgeSpindle.Analysis.Trends;

/// <summary>What a recording is among a person's others. Only a <see cref="Night"/> shapes the usual range.</summary>
public enum NightKind
{
    Night,

    /// <summary>Its signal or its stages cannot be trusted.</summary>
    Poor,

    /// <summary>Under four hours, by day.</summary>
    Nap,

    /// <summary>Only a piece of a night: short, joined late, ended early, or one of several.</summary>
    Part,

    /// <summary>Much more than one night.</summary>
    Overlong,

    /// <summary>Another recording covers the same time, or is a copy of it.</summary>
    Repeat,
}

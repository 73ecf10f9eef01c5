using System;

namespace EdgeSpindle.Core.Protocol;

/// <summary>What is wrong with a board.</summary>
[Flags]
public enum BoardTroubles
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>There is no room to log. Detection goes on.</summary>
    LogFull = 1,

    /// <summary>The storage failed while logging. Detection goes on.</summary>
    LogFailed = 2,

    /// <summary>The converter gives no samples, and is being restarted.</summary>
    ConverterSilent = 4,

    /// <summary>The board was too slow in its latest night, and shed raw samples, alerts or signal.</summary>
    Overloaded = 8,

    /// <summary>The battery is spent. A night ends at once.</summary>
    BatteryLow = 16,
}

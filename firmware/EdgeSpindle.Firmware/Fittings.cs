using System;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware;

/// <summary>What some boards have. The firmware does without any of it.</summary>
public sealed class Fittings
{
    /// <summary>It is shown and logged, and ends the night when it is spent.</summary>
    public IBattery? Battery { get; set; }

    /// <summary>Sounds with each stimulus.</summary>
    public ISounder? Sounder { get; set; }

    /// <summary>Makes logging cheaper on flash.</summary>
    public IJournal? Journal { get; set; }

    /// <summary>How much EEG to keep in RAM, at 100 bytes a second. It is allocated at once, and must fit.</summary>
    public int EegSeconds { get; set; }

    /// <summary>Runs while no sample is waiting yet: the time to collect the garbage of downloads.</summary>
    public Action? BeforeNight { get; set; }
}

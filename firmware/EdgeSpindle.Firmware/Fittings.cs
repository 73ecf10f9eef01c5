using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware;

/// <summary>What some boards have. The firmware does without any of it.</summary>
public sealed class Fittings
{
    /// <summary>It is shown and logged, and ends the night when it is spent.</summary>
    public IBattery? Battery { get; set; }

    /// <summary>Makes logging cheaper on flash.</summary>
    public IJournal? Journal { get; set; }
}

using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>How the board itself is doing, as a host and the log are told.</summary>
internal sealed class Health(IBattery? battery)
{
    public BatteryWatch Battery { get; } = new(battery);

    public Strain Strain { get; } = new();

    public BoardTroubles Troubles =>
        (Battery.IsLow ? BoardTroubles.BatteryLow : 0) | (Strain.IsOverloaded ? BoardTroubles.Overloaded : 0);

    public bool HasNews => Battery.Millivolts != 0 || Strain.LateSamples != 0;

    public void AddTo(FrameWriter frame)
    {
        frame.Add(Battery.Millivolts);
        frame.Add((int)Troubles);
        frame.Add(Strain.LateSamples);
    }
}

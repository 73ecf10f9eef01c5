using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Rigs;

/// <summary>A battery whose readings are off by up to 60 mV, as an ESP32's ADC gives them.</summary>
internal sealed class Cell(int millivolts) : IBattery
{
    private readonly Random _noise = new(1);

    public int TrueMillivolts { get; set; } = millivolts;

    public int Millivolts => TrueMillivolts + _noise.Next(-60, 61);
}

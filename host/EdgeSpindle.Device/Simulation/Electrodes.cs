using EdgeSpindle.Firmware.Ads1299;

namespace EdgeSpindle.Device.Simulation;

/// <summary>How the sleeper is connected to a <see cref="SimulatedAds1299"/>.</summary>
public sealed class Electrodes
{
    /// <summary>
    /// How the board is wired. Registers that say otherwise leave an input open, and the channel rails. Null stands
    /// for a board that is wired as the registers say.
    /// </summary>
    public ReferenceWiring? Wiring { get; set; }

    /// <summary>Which channels' electrodes have come off.</summary>
    public bool[] IsOff { get; } = new bool[8];

    /// <summary>Whether the reference electrode has come off.</summary>
    public bool IsReferenceOff { get; set; }

    /// <summary>Each channel's contact impedance, which only alternating lead-off current shows.</summary>
    public double[] ImpedanceOhms { get; } = [.. Enumerable.Repeat(5_000.0, 8)];
}

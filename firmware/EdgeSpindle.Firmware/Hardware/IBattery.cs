namespace EdgeSpindle.Firmware.Hardware;

/// <summary>The board's lithium cell.</summary>
public interface IBattery
{
    /// <summary>One reading, without waiting. It may be noisy.</summary>
    int Millivolts { get; }
}

namespace EdgeSpindle.Firmware.Hardware;

/// <summary>A digital input.</summary>
public interface IInputPin
{
    bool IsHigh { get; }
}

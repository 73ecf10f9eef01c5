namespace EdgeSpindle.Firmware.Hardware;

/// <summary>A digital output.</summary>
public interface IOutputPin
{
    void Write(bool high);
}

namespace EdgeSpindle.Firmware.Hardware;

/// <summary>A tone that can be switched on and off.</summary>
public interface ISounder
{
    /// <summary>Sounds at 1 to 100 % of the loudest, or falls silent at 0.</summary>
    void Play(int volumePercent);
}

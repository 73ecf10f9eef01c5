using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>Which file holds what. Each of the first three takes its number and the next.</summary>
public static class Files
{
    public const int Model = 1;
    public const int Settings = 3;
    public const int NightCounter = 5;

    /// <summary>Night n is in the file of this number plus n.</summary>
    public const int Nights = 100;

    /// <summary>What logs leave free, so that a full board can still be flashed and configured.</summary>
    public const int ReservedBytes = (2 * DeviceModel.MaxImageBytes) + 1024;
}

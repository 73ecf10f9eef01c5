namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>Why the converter could not be identified or started.</summary>
public enum StartFault
{
    None = 0,

    /// <summary>The ID reads all zeros or all ones: no chip, no power or a broken wire.</summary>
    NoAnswer = 1,

    /// <summary>The ID is not that of an ADS1299: another chip, or the wrong SPI mode.</summary>
    UnknownChip = 2,

    /// <summary>The settings enable a channel that this part lacks.</summary>
    MissingChannel = 3,

    /// <summary>A register does not hold what was written to it: a noisy or too fast bus.</summary>
    ReadBack = 4,
}

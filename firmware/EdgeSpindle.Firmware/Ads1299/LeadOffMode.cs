namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>The 6 nA current that tests the electrodes' contact.</summary>
public enum LeadOffMode
{
    Off = 0,

    /// <summary>Direct current: every frame reports open electrodes, and the EEG bands stay clear.</summary>
    Dc = 1,

    /// <summary>
    /// 31.25 Hz, a period of 8 samples. The tone's amplitude is 6 µV per kΩ of impedance, within 20 %. The comparators
    /// report nothing.
    /// </summary>
    Ac = 2,
}

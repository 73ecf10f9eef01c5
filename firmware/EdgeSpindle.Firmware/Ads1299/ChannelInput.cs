namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>The MUX field of CHnSET.</summary>
public enum ChannelInput
{
    Electrode = 0,

    /// <summary>Both inputs joined: what remains is the amplifier's offset and noise.</summary>
    Shorted = 1,

    /// <summary>A square wave of ±1.875 mV with a period of 128 samples.</summary>
    TestSignal = 5,
}

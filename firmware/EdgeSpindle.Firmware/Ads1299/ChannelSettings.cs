namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>The setup of one channel.</summary>
public sealed class ChannelSettings
{
    /// <summary>A disabled channel is powered down and reads 0.</summary>
    public bool Enabled { get; set; }

    public Gain Gain { get; set; } = Gain.X24;

    public ChannelInput Input { get; set; }
}

namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>What to measure. At first: channel 1 at gain 24 against SRB1, with bias and DC lead-off.</summary>
public sealed class Ads1299Settings
{
    public Ads1299Settings()
    {
        for (int channel = 0; channel < Channels.Length; channel++)
        {
            Channels[channel] = new ChannelSettings { Enabled = channel == 0 };
        }
    }

    /// <summary>Index 0 is the chip's channel 1.</summary>
    public ChannelSettings[] Channels { get; } = new ChannelSettings[Ads1299Driver.MaxChannels];

    public ReferenceWiring Reference { get; set; }

    /// <summary>Drives the bias electrode against the common mode of the channels that measure electrodes.</summary>
    public bool BiasDrive { get; set; } = true;

    public LeadOffMode LeadOff { get; set; } = LeadOffMode.Dc;
}

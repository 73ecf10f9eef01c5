using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>The converter's settings for a night or a probe.</summary>
internal static class ConverterSetup
{
    /// <summary>Fills in the converter's settings, and returns how many channels they enable.</summary>
    public static int Fill(Ads1299Settings converter, BoardSettings settings, WatchMode mode, int channelsOfChip)
    {
        ChannelInput input = mode switch
        {
            WatchMode.TestSignal => ChannelInput.TestSignal,
            WatchMode.Shorted => ChannelInput.Shorted,
            _ => ChannelInput.Electrode,
        };
        int channels = input == ChannelInput.Electrode ? settings[Setting.Channels] : channelsOfChip;
        Gains.TryFromFactor(settings[Setting.Gain], out Gain gain);
        for (int index = 0; index < converter.Channels.Length; index++)
        {
            ChannelSettings channel = converter.Channels[index];
            channel.Enabled = index < channels;
            channel.Gain = gain;
            channel.Input = input;
        }

        converter.Reference = (ReferenceWiring)settings[Setting.Wiring];
        converter.BiasDrive = settings[Setting.BiasDrive] != 0;
        converter.LeadOff = mode == WatchMode.Impedance ? LeadOffMode.Ac
            : mode == WatchMode.Electrodes || settings[Setting.LeadOff] != 0 ? LeadOffMode.Dc
            : LeadOffMode.Off;
        return channels;
    }
}

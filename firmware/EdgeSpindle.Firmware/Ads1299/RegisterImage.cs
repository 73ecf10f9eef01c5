using System;

namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>The register values for some settings, and the transfers that write and verify them.</summary>
internal sealed class RegisterImage
{
    // A register transfer is an opcode and a count, then the values.
    private const int Header = 2;

    // Each value includes the reserved bits of its register.
    private const int Config1At250Hz = 0x96;
    private const int Config2TestOff = 0xC0;
    private const int Config2TestAt2Hz = 0xD1;
    private const int Config3ReferenceOn = 0xE0;
    private const int Config3BiasAtMidSupply = 0x0C;
    private const int Config3BiasStatus = 0x01;
    private const int LeadOffAt31Hz = 0x02;
    private const int ChannelPoweredDown = 0x81;
    private const int ChannelSrb2 = 0x08;
    private const int Misc1Srb1 = 0x20;
    private const int Config4ComparatorsOn = 0x02;

    // Two runs, since the read-only status registers and the GPIO register lie between them.
    private readonly byte[] _lowRun = CreateWrite(Register.Config1, Register.LeadOffFlip);
    private readonly byte[] _highRun = CreateWrite(Register.Misc1, Register.Config4);
    private readonly byte[] _biasRun = CreateWrite(Register.BiasSensePositive, Register.BiasSenseNegative);
    private readonly byte[] _readAll = new byte[Header + (int)Register.Config4 + 1];
    private readonly byte[] _all = new byte[Header + (int)Register.Config4 + 1];
    private readonly ConverterBus _bus;
    private int _channelCount, _biasChannels;

    public RegisterImage(ConverterBus bus)
    {
        _bus = bus;
        _readAll[0] = (byte)Command.ReadRegisters;
        _readAll[1] = (byte)Register.Config4;
    }

    /// <summary>A bit for each channel that measures an electrode.</summary>
    public int ElectrodeChannels { get; private set; }

    /// <summary>The channels whose P comparator means something.</summary>
    public int SensedPositive { get; private set; }

    /// <summary>The channels whose N comparator means something.</summary>
    public int SensedNegative { get; private set; }

    public void Encode(Ads1299Settings settings, int channelCount)
    {
        bool srb2 = settings.Reference == ReferenceWiring.Srb2;
        bool testSignal = false;
        int electrodes = 0;
        for (int index = 0; index < Ads1299Driver.MaxChannels; index++)
        {
            ChannelSettings channel = settings.Channels[index];
            int value = index < channelCount ? ChannelPoweredDown : 0;
            if (channel.Enabled)
            {
                value = ((int)channel.Gain << 4) | (int)channel.Input;
                testSignal |= channel.Input == ChannelInput.TestSignal;
                if (channel.Input == ChannelInput.Electrode)
                {
                    electrodes |= 1 << index;
                    value |= srb2 ? ChannelSrb2 : 0;
                }
            }

            Set(Register.Channel1 + index, value);
        }

        ElectrodeChannels = electrodes;
        bool bias = settings.BiasDrive && electrodes != 0;
        Set(Register.Config1, Config1At250Hz);
        Set(Register.Config2, testSignal ? Config2TestAt2Hz : Config2TestOff);
        Set(Register.Config3, Config3ReferenceOn | (bias ? Config3BiasAtMidSupply : 0));
        _biasChannels = bias ? electrodes : 0;
        _biasRun[Header] = (byte)_biasChannels;
        Set(Register.BiasSensePositive, _biasChannels);
        Set(Register.BiasSenseNegative, _biasChannels);
        Set(Register.Misc1, settings.Reference == ReferenceWiring.Srb1 ? Misc1Srb1 : 0);
        EncodeLeadOff(settings.LeadOff, settings.Reference);
        _channelCount = channelCount;
    }

    public void Write()
    {
        _bus.Transfer(_lowRun, null);
        _bus.Transfer(_highRun, null);
    }

    /// <summary>Makes the bias amplifier sense all its channels but these. Writes only if that is a change.</summary>
    public void LeaveOutOfBias(int channels)
    {
        int sensed = _biasChannels & ~channels;
        if (sensed != _biasRun[Header])
        {
            _biasRun[Header] = _biasRun[Header + 1] = (byte)sensed;
            _bus.Transfer(_biasRun, null);
        }
    }

    public int ReadId()
    {
        _bus.Transfer(_readAll, _all);
        return _all[Header + (int)Register.Id];
    }

    /// <summary>Reads the registers back and compares every writable bit.</summary>
    public bool Verify()
    {
        _bus.Transfer(_readAll, _all);
        _all[Header + (int)Register.Config3] &= 0xFF ^ Config3BiasStatus;

        // What the registers of channels that the part lacks read as is of no consequence.
        Array.Clear(_all, Header + (int)Register.Channel1 + _channelCount, Ads1299Driver.MaxChannels - _channelCount);
        return Matches(_lowRun, Register.Config1) && Matches(_highRun, Register.Misc1);
    }

    private static byte[] CreateWrite(Register first, Register last)
    {
        byte[] transfer = new byte[Header + (last - first) + 1];
        transfer[0] = (byte)((int)Command.WriteRegisters + (int)first);
        transfer[1] = (byte)(last - first);
        return transfer;
    }

    private void EncodeLeadOff(LeadOffMode mode, ReferenceWiring wiring)
    {
        int electrodes = mode == LeadOffMode.Off ? 0 : ElectrodeChannels;
        int references = electrodes;
        if (wiring != ReferenceWiring.Differential)
        {
            // A shared reference takes one source only, and no tone, which would show in every channel.
            references = mode == LeadOffMode.Dc ? electrodes & -electrodes : 0;
        }

        bool srb2 = wiring == ReferenceWiring.Srb2;
        SensedPositive = srb2 ? references : electrodes;
        SensedNegative = srb2 ? electrodes : references;
        Set(Register.LeadOff, mode == LeadOffMode.Ac ? LeadOffAt31Hz : 0);
        Set(Register.LeadOffSensePositive, SensedPositive);
        Set(Register.LeadOffSenseNegative, SensedNegative);
        Set(Register.Config4, mode == LeadOffMode.Dc ? Config4ComparatorsOn : 0);
    }

    private void Set(Register register, int value)
    {
        if (register < Register.Misc1)
        {
            _lowRun[Header + (register - Register.Config1)] = (byte)value;
        }
        else
        {
            _highRun[Header + (register - Register.Misc1)] = (byte)value;
        }
    }

    private bool Matches(byte[] run, Register first)
    {
        for (int index = Header; index < run.Length; index++)
        {
            if (run[index] != _all[index + (int)first])
            {
                return false;
            }
        }

        return true;
    }
}

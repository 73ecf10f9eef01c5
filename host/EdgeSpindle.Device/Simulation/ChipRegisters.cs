namespace EdgeSpindle.Device.Simulation;

/// <summary>The ADS1299's registers. They share no constant with the driver, so each checks the other.</summary>
internal sealed class ChipRegisters(int channelCount, int revision)
{
    public const int Config1 = 0x01;
    public const int Config2 = 0x02;
    public const int Config3 = 0x03;
    public const int Loff = 0x04;
    public const int Ch1Set = 0x05;
    public const int BiasSensP = 0x0D;
    public const int LoffSensP = 0x0F;
    public const int LoffSensN = 0x10;
    public const int LoffFlip = 0x11;
    public const int LoffStatP = 0x12;
    public const int LoffStatN = 0x13;
    public const int Gpio = 0x14;
    public const int Misc1 = 0x15;
    public const int Misc2 = 0x16;
    public const int Config4 = 0x17;
    public const int Count = 0x18;

    private readonly byte[] _values = new byte[Count];

    public int ChannelCount => channelCount;

    public int this[int address] => address < Count ? _values[address] : 0;

    public bool IsSet(int address, int bit) => ((_values[address] >> bit) & 1) != 0;

    public void Reset()
    {
        Array.Clear(_values);
        _values[0] = (byte)((revision << 5) | 0b1_11_00 | ((channelCount - 4) / 2));
        _values[Config1] = 0x96;
        _values[Config2] = 0xC0;
        _values[Config3] = 0x60;
        _values.AsSpan(Ch1Set, channelCount).Fill(0x61);
        _values[Gpio] = 0x0F;
    }

    public void SetLeadOffStatus(int positive, int negative)
    {
        _values[LoffStatP] = (byte)positive;
        _values[LoffStatN] = (byte)negative;
    }

    /// <summary>Stores a value, or keeps the old one and returns false if the datasheet forbids the new.</summary>
    public bool TryWrite(int address, int value)
    {
        bool allowed = address switch
        {
            Config1 => (value & 0b1001_1000) == 0b1001_0000 && (value & 7) != 7,
            Config2 => (value & 0b1110_1000) == 0b1100_0000 && (value & 3) != 2,
            Config3 => (value & 0b0110_0000) == 0b0110_0000,
            Loff => (value & 0b0001_0000) == 0,
            >= Ch1Set and < BiasSensP => (value & 0b0111_0000) != 0b0111_0000,
            Misc1 => (value & 0b1101_1111) == 0,
            Misc2 => value == 0,
            Config4 => (value & 0b1111_0101) == 0,
            _ => address < Count,
        };
        if (allowed)
        {
            int writable = address switch
            {
                0 or LoffStatP or LoffStatN => 0,
                Config3 => 0xFE,
                >= Ch1Set and < BiasSensP => address - Ch1Set < channelCount ? 0xFF : 0,
                >= BiasSensP and <= LoffFlip => (1 << channelCount) - 1,
                _ => 0xFF,
            };
            _values[address] = (byte)((_values[address] & ~writable) | (value & writable));
        }

        return allowed;
    }
}

using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>
/// The ADS1299, ADS1299-6 and ADS1299-4 EEG converters at 250 samples a second, polled from one thread. Allocates
/// only in its constructor.
/// </summary>
public sealed class Ads1299Driver
{
    public const int MaxChannels = 8;

    /// <summary>In SPI mode 1. Slow enough to need no pause between bytes at any legal oscillator frequency.</summary>
    public const int SpiClockHz = 2_000_000;

    /// <summary>The silence after which <see cref="IsStalled"/> holds. The first frame takes 16 ms.</summary>
    public const int StallMicroseconds = 100_000;

    /// <summary>What <see cref="ReadRoutineCode"/> returns in place of a code. Both lie below every code.</summary>
    internal const int NoFrame = int.MinValue, UnusualFrame = int.MinValue + 1;

    /// <summary>Adding the one and masking with the other takes the two extreme codes, and no others, to 0.</summary>
    internal const int RailOffset = SignBit + 1, RailMask = 0xFFFFFE;

    // The chip asks for 2^18 of its clock periods, 128 ms, and for VCAP1 to have charged.
    private const int PowerUpMicroseconds = 500_000;
    private const int ReferenceMicroseconds = 150_000;

    // The longest wait after a command is 18 clock periods: 12 µs at the slowest clock.
    private const int CommandMicroseconds = 20;

    // The reply to RDATA: a byte under the opcode, three of status, then three for each channel.
    private const int FirstCode = 4;
    private const int StatusPattern = 0xC0;
    private const int SignBit = 0x800000;

    private readonly ISpiBus _bus;
    private readonly IInputPin _dataReady;
    private readonly IOutputPin? _reset;
    private readonly IClock _clock;
    private readonly RegisterImage _registers;
    private readonly byte[] _command = new byte[1];
    private readonly byte[] _commandReply = new byte[1];
    private readonly byte[] _readData = new byte[FirstCode + (3 * MaxChannels)];
    private readonly byte[] _frame = new byte[FirstCode + (3 * MaxChannels)];
    private bool _powered;
    private ReferenceWiring _wiring;
    private int _invertedChannels;
    private int _leadOffChannels;
    private long _frameMicroseconds;

    // For routine frames: where each byte of the two codes is, which saves working that out for every sample.
    private int _high, _middle, _low, _minusHigh, _minusMiddle, _minusLow, _factor;
    private long _lateMicroseconds;
    private bool _isPlain;

    /// <param name="bus">SPI mode 1 at <see cref="SpiClockHz"/> or less.</param>
    /// <param name="dataReady">DRDY.</param>
    /// <param name="reset">RESET, or null if it is tied high. START must be low and PWDN high.</param>
    /// <param name="clock">Times the waits and the frames.</param>
    public Ads1299Driver(ISpiBus bus, IInputPin dataReady, IOutputPin? reset, IClock clock)
    {
        _bus = bus;
        _dataReady = dataReady;
        _reset = reset;
        _clock = clock;
        _registers = new RegisterImage(bus);
        _readData[0] = (byte)Command.ReadData;
    }

    /// <summary>The ID register as last read. Its top three bits are the revision.</summary>
    public int Id { get; private set; }

    /// <summary>4, 6 or 8; 0 until a chip has been identified.</summary>
    public int ChannelCount { get; private set; }

    /// <summary>Why <see cref="TryIdentify"/> or <see cref="TryStart"/> last failed.</summary>
    public StartFault Fault { get; private set; }

    /// <summary>The clock's time when the last sound frame was read, or when conversions were started.</summary>
    public long FrameMicroseconds => _frameMicroseconds;

    /// <summary>
    /// True when sound frames have ceased, as they do if the chip hangs, resets itself or loses power. Ask after
    /// <see cref="TryReadFrame"/> has failed; <see cref="TryStart"/> is the cure.
    /// </summary>
    public bool IsStalled => _clock.Microseconds - _frameMicroseconds > StallMicroseconds;

    /// <summary>With DC lead-off: a bit for each channel whose electrode or reference is off.</summary>
    public int LeadOffChannels => _leadOffChannels;

    /// <summary>Resets the chip, which stops it, and reads its ID. The first call waits 0.5 s for power-up.</summary>
    public bool TryIdentify()
    {
        if (!_powered)
        {
            _reset?.Write(true);
            _clock.Wait(PowerUpMicroseconds);
            _powered = true;
        }

        if (_reset == null)
        {
            Send(Command.Reset);
        }
        else
        {
            // The pin also reaches a chip whose serial interface has hung.
            _reset.Write(false);
            _clock.Wait(CommandMicroseconds);
            _reset.Write(true);
            _clock.Wait(CommandMicroseconds);
        }

        Send(Command.StopContinuousRead);
        Id = _registers.ReadId();
        int part = Id & 0x1F;
        if (part is < 0x1C or > 0x1E)
        {
            ChannelCount = 0;
            return Conclude(Id is 0x00 or 0xFF ? StartFault.NoAnswer : StartFault.UnknownChip);
        }

        ChannelCount = 4 + (2 * (part - 0x1C));
        return Conclude(StartFault.None);
    }

    /// <summary>Resets, configures, verifies and starts the chip. Waits 150 ms for its reference.</summary>
    public bool TryStart(Ads1299Settings settings)
    {
        if (!TryIdentify())
        {
            return false;
        }

        for (int channel = ChannelCount; channel < MaxChannels; channel++)
        {
            if (settings.Channels[channel].Enabled)
            {
                return Conclude(StartFault.MissingChannel);
            }
        }

        _registers.Encode(settings, ChannelCount);
        _registers.Write();
        _clock.Wait(ReferenceMicroseconds);
        if (!_registers.Verify())
        {
            return Conclude(StartFault.ReadBack);
        }

        _wiring = settings.Reference;
        _invertedChannels = _wiring == ReferenceWiring.Srb2 ? _registers.ElectrodeChannels : 0;
        _leadOffChannels = 0;
        Send(Command.Start);
        _frameMicroseconds = _clock.Microseconds;
        return true;
    }

    /// <summary>Stops conversions.</summary>
    public void Stop() => Send(Command.Stop);

    /// <summary>
    /// Reads the newest frame, if there is one. The chip keeps no older ones. A frame without the status pattern is
    /// dropped; after false, the codes are not to be used.
    /// </summary>
    public bool TryReadFrame() => TryFetchFrame() && TryAcceptFrame();

    /// <summary>Electrode minus reference in the last frame, as a signed 24-bit code at the channel's gain.</summary>
    /// <param name="channel">From 0 to <see cref="ChannelCount"/> - 1.</param>
    public int GetCode(int channel)
    {
        byte[] frame = _frame;
        int at = FirstCode + (3 * channel);
        int code = ((sbyte)frame[at] << 16) | (frame[at + 1] << 8) | frame[at + 2];
        if (_invertedChannels == 0 || ((_invertedChannels >> channel) & 1) == 0)
        {
            return code;
        }

        return code == -SignBit ? SignBit - 1 : -code;
    }

    /// <summary>The first half of <see cref="TryReadFrame"/>: the transfer.</summary>
    internal bool TryFetchFrame()
    {
        if (_dataReady.IsHigh)
        {
            return false;
        }

        _bus.Transfer(_readData, _frame);
        return true;
    }

    /// <summary>The second half: the frame's status and time.</summary>
    internal bool TryAcceptFrame()
    {
        byte[] frame = _frame;
        if (frame[1] == StatusPattern && (frame[2] | frame[3]) == 0)
        {
            _leadOffChannels = 0;
        }
        else if (!TryDecodeStatus())
        {
            return false;
        }

        _frameMicroseconds = _clock.Microseconds;
        return true;
    }

    /// <summary>After a start: routine codes are to be one electrode less another, or -1 for none, scaled.</summary>
    internal void SelectRoutineCode(int channel, int minusChannel, int scale)
    {
        _high = FirstCode + (3 * channel);
        _middle = _high + 1;
        _low = _high + 2;
        _minusHigh = minusChannel < 0 ? 0 : FirstCode + (3 * minusChannel);
        _minusMiddle = _minusHigh + 1;
        _minusLow = _minusHigh + 2;
        _factor = _invertedChannels == 0 ? scale : -scale;
        _isPlain = _factor == 1 && minusChannel < 0;
    }

    /// <summary>A frame that comes this long after the last, or later, is not routine.</summary>
    internal void SetLateness(int microseconds) => _lateMicroseconds = microseconds;

    /// <summary>
    /// Reads the newest frame and returns its selected code, at half the cost of the general way. Use it only while no
    /// lead is off. A frame that is late, has a status bit set, or has a rail that the code would hide is only
    /// fetched: that gives <see cref="UnusualFrame"/>, and <see cref="TryAcceptFrame"/> must follow.
    /// </summary>
    internal int ReadRoutineCode()
    {
        if (_dataReady.IsHigh)
        {
            return NoFrame;
        }

        byte[] frame = _frame;
        _bus.Transfer(_readData, frame);
        long now = _clock.Microseconds;
        if (frame[1] != StatusPattern || (frame[2] | frame[3]) != 0 || now - _frameMicroseconds >= _lateMicroseconds)
        {
            return UnusualFrame;
        }

        if (_isPlain)
        {
            _frameMicroseconds = now;
            return ((sbyte)frame[_high] << 16) | (frame[_middle] << 8) | frame[_low];
        }

        int code = ((sbyte)frame[_high] << 16) | (frame[_middle] << 8) | frame[_low];
        int minus = _minusHigh == 0
            ? 0
            : ((sbyte)frame[_minusHigh] << 16) | (frame[_minusMiddle] << 8) | frame[_minusLow];
        if (((code + RailOffset) & RailMask) == 0 || ((minus + RailOffset) & RailMask) == 0)
        {
            return UnusualFrame;
        }

        _frameMicroseconds = now;
        return (code - minus) * _factor;
    }

    // Four bits of pattern, eight each for the P and N comparators, four for the GPIO pins.
    private bool TryDecodeStatus()
    {
        if ((_frame[1] & 0xF0) != StatusPattern)
        {
            return false;
        }

        int positive = ((_frame[1] << 4) | (_frame[2] >> 4)) & _registers.SensedPositive;
        int negative = ((_frame[2] << 4) | (_frame[3] >> 4)) & _registers.SensedNegative;
        bool isSharedReferenceOff =
            (_wiring == ReferenceWiring.Srb1 && negative != 0) || (_wiring == ReferenceWiring.Srb2 && positive != 0);
        _leadOffChannels = isSharedReferenceOff ? _registers.ElectrodeChannels : positive | negative;
        return true;
    }

    private void Send(Command command)
    {
        _command[0] = (byte)command;
        _bus.Transfer(_command, _commandReply);
        _clock.Wait(CommandMicroseconds);
    }

    private bool Conclude(StartFault fault)
    {
        Fault = fault;
        return fault == StartFault.None;
    }
}

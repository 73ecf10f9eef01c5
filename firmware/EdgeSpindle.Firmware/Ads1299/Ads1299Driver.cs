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

    // The chip asks for 2^18 of its clock periods, 128 ms, and for VCAP1 to have charged.
    private const int PowerUpMicroseconds = 500_000;
    private const int ReferenceMicroseconds = 150_000;

    // The longest wait after a command is 18 clock periods: 12 µs at the slowest clock.
    private const int CommandMicroseconds = 20;

    // In a row: as many as come in the time that makes a stall.
    private const int MostUnsoundFrames = 25;

    // The reply to RDATA: a byte under the opcode, three of status, then three for each channel. The status is four
    // bits of pattern, eight each for the P and N comparators, and four for the GPIO pins.
    private const int FirstCode = 4;
    private const int PatternMask = 0xF000, Pattern = 0xC000;
    private const int SignBit = 0x800000;

    private readonly IWordBus _bus;
    private readonly ConverterBus _commands;
    private readonly IInputPin _dataReady;
    private readonly IOutputPin? _reset;
    private readonly IClock _clock;
    private readonly RegisterImage _registers;
    private readonly byte[] _command = new byte[1];

    // A transfer ends with the last channel that is enabled, so there is a pair of buffers for each.
    private readonly ushort[][] _requests = new ushort[MaxChannels][], _frames = new ushort[MaxChannels][];
    private ushort[] _request, _frame;
    private bool _powered;
    private ReferenceWiring _wiring;
    private int _lastChannel, _invertedChannels, _leadOffChannels, _unsoundFrames;
    private long _frameMicroseconds;

    // For routine frames. The masks pick, from the first two words, the pattern and the selected leads' comparators.
    private int _plusAt, _minusAt, _selected, _factor;
    private int _firstMask, _secondMask, _first, _second, _periodMicroseconds;
    private long _readMicroseconds, _lateMicroseconds;
    private bool _isPlain, _isRailed;

    /// <param name="bus">SPI mode 1 at <see cref="SpiClockHz"/> or less.</param>
    /// <param name="dataReady">DRDY.</param>
    /// <param name="reset">RESET, or null if it is tied high. START must be low and PWDN high.</param>
    /// <param name="clock">Times the waits and the frames.</param>
    public Ads1299Driver(ISpiBus bus, IInputPin dataReady, IOutputPin? reset, IClock clock)
        : this(dataReady, reset, clock, new WordsAsBytes(bus))
    {
    }

    private Ads1299Driver(IInputPin dataReady, IOutputPin? reset, IClock clock, IWordBus bus)
    {
        _bus = bus;
        _dataReady = dataReady;
        _reset = reset;
        _clock = clock;
        _commands = new ConverterBus(bus);
        _registers = new RegisterImage(_commands);
        for (int last = 0; last < MaxChannels; last++)
        {
            _frames[last] = new ushort[ConverterBus.WordsFor(FirstCode + (3 * (last + 1)))];
            _requests[last] = new ushort[_frames[last].Length];
            _requests[last][0] = (ushort)Command.ReadData;
        }

        _request = _requests[0];
        _frame = _frames[0];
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
    /// True when sound frames have ceased, as they do if the chip hangs, resets itself or loses power; never
    /// because the caller was held up. <see cref="TryStart"/> is the cure.
    /// </summary>
    public bool IsStalled => _unsoundFrames >= MostUnsoundFrames
        || (_clock.Microseconds - _readMicroseconds > StallMicroseconds && !IsFrameWaiting());

    /// <summary>With DC lead-off: a bit for each channel whose electrode or reference is off.</summary>
    public int LeadOffChannels => _leadOffChannels;

    internal bool IsReady => !_dataReady.IsHigh;

    /// <summary>The clock's time just after the last transfer of a frame, sound or not.</summary>
    internal long ReadMicroseconds => _readMicroseconds;

    /// <summary>From when on the last routine frame would have been late.</summary>
    internal long LateMicroseconds => _lateMicroseconds;

    /// <summary>Whether a selected lead is off in the last frame that was accepted.</summary>
    internal bool IsSelectedOff => (_leadOffChannels & _selected) != 0;

    /// <summary>Whether a selected channel is at a rail. The plain code of channel 1 shows that itself.</summary>
    internal bool IsSelectedRailed => _isRailed;

    // A comparator on a shared reference speaks for every channel.
    private int SharedPositive => _wiring == ReferenceWiring.Srb2 ? 0xFF : 0;

    private int SharedNegative => _wiring == ReferenceWiring.Srb1 ? 0xFF : 0;

    /// <summary>A driver on a bus that takes words. The arguments are those of the constructor.</summary>
    public static Ads1299Driver Create(IWordBus bus, IInputPin dataReady, IOutputPin? reset, IClock clock) =>
        new(dataReady, reset, clock, bus);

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

        int last = MaxChannels - 1;
        while (last > 0 && !settings.Channels[last].Enabled)
        {
            last--;
        }

        if (last >= ChannelCount)
        {
            return Conclude(StartFault.MissingChannel);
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
        _leadOffChannels = _unsoundFrames = 0;
        _lastChannel = last;
        _request = _requests[last];
        _frame = _frames[last];
        Send(Command.Start);
        _frameMicroseconds = _readMicroseconds = _clock.Microseconds;
        return true;
    }

    /// <summary>Stops conversions.</summary>
    public void Stop() => Send(Command.Stop);

    /// <summary>
    /// Reads the newest frame, if there is one. The chip keeps no older ones. A frame without the status pattern is
    /// dropped; after false, the codes are not to be used.
    /// </summary>
    public bool TryReadFrame()
    {
        if (!IsReady)
        {
            return false;
        }

        FetchFrame();
        return TryAcceptFrame();
    }

    /// <summary>Electrode minus reference in the last frame, as a signed 24-bit code at the channel's gain.</summary>
    /// <param name="channel">From 0 to <see cref="ChannelCount"/> - 1.</param>
    public int GetCode(int channel)
    {
        if (channel > _lastChannel)
        {
            return 0;
        }

        int code = CodeAt(_frame, FirstCode + (3 * channel));
        return ((_invertedChannels >> channel) & 1) == 0 ? code : code == -SignBit ? SignBit - 1 : -code;
    }

    /// <summary>
    /// Takes the channels that are off out of the bias loop, and puts back those that are on again. An open input
    /// would drive the bias amplifier to its rail, and spoil the other channels. Call it now and then.
    /// </summary>
    public void UpdateBias() => _registers.LeaveOutOfBias(_leadOffChannels);

    /// <summary>The first half of <see cref="TryReadFrame"/>: the transfer and its time.</summary>
    internal void FetchFrame()
    {
        _bus.Transfer(_request, _frame);
        _readMicroseconds = _clock.Microseconds;
    }

    /// <summary>The second half: the frame's status. Bits of comparators that are not in use mean nothing.</summary>
    internal bool TryAcceptFrame()
    {
        int first = _frame[0], second = _frame[1];
        _unsoundFrames = (first & PatternMask) == Pattern ? 0 : _unsoundFrames + 1;
        if (_unsoundFrames != 0)
        {
            return false;
        }

        int positive = (((first >> 4) & 0xF0) | ((second >> 4) & 0x0F)) & _registers.SensedPositive;
        int negative = ((second << 4) | (second >> 12)) & _registers.SensedNegative;
        _leadOffChannels = (positive | negative) == 0 ? 0
            : (positive & SharedPositive) == 0 && (negative & SharedNegative) == 0 ? positive | negative
            : _registers.ElectrodeChannels;
        _frameMicroseconds = _readMicroseconds;
        return true;
    }

    /// <summary>Copies the first codes of the last frame, three bytes each and low byte first.</summary>
    internal void CopyCodes(int channels, byte[] bytes, int at)
    {
        ushort[] frame = _frame;
        for (int channel = 0; channel < channels; channel++)
        {
            int code = _invertedChannels == 0 ? CodeAt(frame, FirstCode + (3 * channel)) : GetCode(channel);
            bytes[at++] = (byte)code;
            bytes[at++] = (byte)(code >> 8);
            bytes[at++] = (byte)(code >> 16);
        }
    }

    /// <summary>After a start: routine codes are to be one electrode less another, or -1 for none, scaled.</summary>
    internal void SelectRoutineCode(int channel, int minusChannel, int scale)
    {
        _plusAt = FirstCode + (3 * channel);
        _minusAt = minusChannel < 0 ? 0 : FirstCode + (3 * minusChannel);
        _factor = _invertedChannels == 0 ? scale : -scale;
        _isPlain = channel == 0 && minusChannel < 0 && _factor == 1;
        _selected = (1 << channel) | (minusChannel < 0 ? 0 : 1 << minusChannel);
        int positive = (_selected | SharedPositive) & _registers.SensedPositive;
        int negative = (_selected | SharedNegative) & _registers.SensedNegative;
        _firstMask = PatternMask | ((positive & 0xF0) << 4);
        _secondMask = ((positive & 0x0F) << 4) | (negative >> 4) | ((negative & 0x0F) << 12);
    }

    /// <summary>The last frame's selected code, which also updates <see cref="IsSelectedRailed"/>.</summary>
    internal int GetSelectedCode()
    {
        int code = CodeAt(_frame, _plusAt), minus = _minusAt == 0 ? 0 : CodeAt(_frame, _minusAt);

        // The offset and the mask take the two extreme codes, and no others, to 0.
        const int Offset = SignBit + 1, Mask = 0xFFFFFE;
        _isRailed = !_isPlain && (((code + Offset) & Mask) == 0 || ((minus + Offset) & Mask) == 0);
        return (code - minus) * _factor;
    }

    /// <summary>
    /// Frames like the last one are routine from now on. It would have been late from this time on, and each one after
    /// it a period later.
    /// </summary>
    internal void BeginRoutine(long lateMicroseconds, int periodMicroseconds)
    {
        _first = _frame[0] & _firstMask;
        _second = _frame[1] & _secondMask;
        _lateMicroseconds = lateMicroseconds;
        _periodMicroseconds = periodMicroseconds;
    }

    /// <summary>
    /// Reads the newest frame and returns its selected code, at a fraction of the cost of the general way. A frame that
    /// is late or unsound, or in which a selected lead has come off, on, or to a rail, is only fetched: that gives
    /// <see cref="UnusualFrame"/>, and <see cref="TryAcceptFrame"/> must follow.
    /// </summary>
    internal int ReadRoutineCode()
    {
        if (_dataReady.IsHigh)
        {
            return NoFrame;
        }

        ushort[] frame = _frame;
        _bus.Transfer(_request, frame);
        if ((_readMicroseconds = _clock.Microseconds) >= (_lateMicroseconds += _periodMicroseconds)
            || (frame[0] & _firstMask) != _first || (frame[1] & _secondMask) != _second)
        {
            return UnusualFrame;
        }

        if (_isPlain)
        {
            return ((sbyte)frame[2] << 16) | (frame[2] & 0xFF00) | (frame[3] & 0xFF);
        }

        bool wasRailed = _isRailed;
        int code = GetSelectedCode();
        return _isRailed == wasRailed ? code : UnusualFrame;
    }

    private static int CodeAt(ushort[] frame, int at) => (at & 1) == 0
        ? ((sbyte)frame[at >>= 1] << 16) | (frame[at] & 0xFF00) | (frame[at + 1] & 0xFF)
        : ((sbyte)(frame[at >>= 1] >> 8) << 16) | ((frame[++at] & 0xFF) << 8) | (frame[at] >> 8);

    // Just before it replaces an unread frame the chip raises DRDY for four clock periods, so one look is not enough.
    private bool IsFrameWaiting()
    {
        if (IsReady)
        {
            return true;
        }

        _clock.Wait(CommandMicroseconds);
        return IsReady;
    }

    private void Send(Command command)
    {
        _command[0] = (byte)command;
        _commands.Transfer(_command, null);
        _clock.Wait(CommandMicroseconds);
    }

    private bool Conclude(StartFault fault)
    {
        Fault = fault;
        return fault == StartFault.None;
    }
}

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

    // The chip asks for 2^18 of its clock periods, 128 ms, and for VCAP1 to have charged.
    private const int PowerUpMicroseconds = 500_000;
    private const int ReferenceMicroseconds = 150_000;

    // The longest wait after a command is 18 clock periods: 12 µs at the slowest clock.
    private const int CommandMicroseconds = 20;

    // In a row: as many as come in the time that makes a stall.
    private const int MostUnsoundFrames = 25;

    // The reply to RDATA: a byte under the opcode, three of status, then three for each channel. The status is four
    // bits of pattern, eight each for the P and N comparators, and four for the GPIO pins.
    internal const int FirstCode = 4;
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
        || (_clock.Microseconds - ReadMicroseconds > StallMicroseconds && !IsFrameWaiting());

    /// <summary>With DC lead-off: a bit for each channel whose electrode or reference is off.</summary>
    public int LeadOffChannels => _leadOffChannels;

    internal bool IsReady => !_dataReady.IsHigh;

    /// <summary>The clock's time just after the last transfer of a frame, sound or not.</summary>
    internal long ReadMicroseconds { get; set; }

    // For the one caller that cannot afford to go through this class. The buffers change with each start.
    internal IWordBus Bus => _bus;

    internal IInputPin DataReady => _dataReady;

    internal ushort[] Request => _request;

    internal ushort[] Frame => _frame;

    /// <summary>Whether the codes in <see cref="Frame"/> are reference minus electrode.</summary>
    internal bool IsInverted => _invertedChannels != 0;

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
        _frameMicroseconds = ReadMicroseconds = _clock.Microseconds;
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
        ReadMicroseconds = _clock.Microseconds;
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
        _frameMicroseconds = ReadMicroseconds;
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

    /// <summary>The bits of a frame's first two words that hold the pattern, and these channels' comparators.</summary>
    internal void GetStatusMasks(int channels, out int first, out int second)
    {
        int positive = (channels | SharedPositive) & _registers.SensedPositive;
        int negative = (channels | SharedNegative) & _registers.SensedNegative;
        first = PatternMask | ((positive & 0xF0) << 4);
        second = ((positive & 0x0F) << 4) | (negative >> 4) | ((negative & 0x0F) << 12);
    }

    /// <summary>The byte of a frame at which a channel's code starts.</summary>
    internal static int PlaceOf(int channel) => FirstCode + (3 * channel);

    internal static int CodeAt(ushort[] frame, int at) => (at & 1) == 0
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

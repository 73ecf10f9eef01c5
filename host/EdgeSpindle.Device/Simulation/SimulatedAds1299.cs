using System.Device.Spi;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Device.Simulation;

/// <summary>
/// An ADS1299 with START tied low, powered when it is created. Like the chip it ignores or garbles what breaks its
/// rules; unlike the chip it also lists it in <see cref="Violations"/>. A transfer takes no time. Not thread-safe.
/// </summary>
public sealed class SimulatedAds1299 : SpiDevice
{
    private const int PowerUpCycles = 1 << 18;
    private const int MaxViolations = 100;

    private readonly IClock _clock;
    private readonly ChipRegisters _registers;
    private readonly ChipConversions _conversions;
    private readonly double _clockHz;
    private readonly List<string> _violations = [];
    private long _poweredMicroseconds;
    private long _readyMicroseconds;
    private long? _resetLowMicroseconds;
    private bool _readsContinuously;
    private bool _inStandby;
    private bool _resumesOnWakeup;
    private bool _stalled;
    private bool _absent;

    /// <summary>Powers a chip up.</summary>
    /// <param name="settings">How the master drives the bus.</param>
    /// <param name="clock">True time.</param>
    /// <param name="channelCount">4, 6 or 8.</param>
    /// <param name="clockErrorPpm">How fast the chip's oscillator runs: up to ±25,000 on real parts.</param>
    /// <param name="revision">The top three bits of the ID.</param>
    public SimulatedAds1299(
        SpiConnectionSettings settings, IClock clock, int channelCount = 8, double clockErrorPpm = 0, int revision = 1)
    {
        if (channelCount is not (4 or 6 or 8))
        {
            throw new ArgumentOutOfRangeException(nameof(channelCount), "An ADS1299 has 4, 6 or 8 channels.");
        }

        ConnectionSettings = settings;
        _clock = clock;
        _clockHz = 2_048_000 * (1 + (clockErrorPpm / 1e6));
        _registers = new ChipRegisters(channelCount, revision);
        _conversions = new ChipConversions(clock, _registers, new ChipInputs(_registers, Electrodes), clockErrorPpm);
        PowerUp();
    }

    /// <inheritdoc/>
    public override SpiConnectionSettings ConnectionSettings { get; }

    /// <summary>The wiring and contact of the electrodes.</summary>
    public Electrodes Electrodes { get; } = new();

    /// <summary>
    /// Asked once for each conversion in which a channel measures its electrode; null gives 0 µV. It waits while the
    /// chip is stopped, but runs on through an injected fault, as a sleeper would. At its end the frames cease.
    /// </summary>
    public IElectrodeSource? Source
    {
        get => _conversions.Source;
        set => Now().Source = value;
    }

    /// <summary>Whether a conversion has found <see cref="Source"/> at its end.</summary>
    public bool SourceEnded => Now().SourceEnded;

    /// <summary>How many frames have been made, read or not.</summary>
    public long Conversions => Now().Count;

    /// <summary>When the next frame is due; null while none is.</summary>
    public long? NextFrameMicroseconds => Now().IsRunning ? _conversions.NextMicroseconds : null;

    /// <summary>The first hundred breaches of the datasheet, in words.</summary>
    public IReadOnlyList<string> Violations => _violations;

    /// <summary>The DRDY pin: low from a conversion until the next SCLK edge.</summary>
    public bool IsDataReadyHigh => !Now().IsUnread;

    /// <summary>A fault: no chip is on the bus. Clearing it powers the chip up again.</summary>
    public bool IsAbsent
    {
        get => _absent;
        set
        {
            if (value != _absent)
            {
                Now().Interrupt();
                _absent = value;
                PowerUp();
            }
        }
    }

    /// <summary>A fault: conversions hang until the chip is reset.</summary>
    public void Stall()
    {
        Now().Interrupt();
        _stalled = true;
    }

    /// <summary>A fault: the chip returns to its reset state, as after a discharge or a dip in its supply.</summary>
    public void ResetSpontaneously()
    {
        Now().Interrupt();
        Reset();
    }

    /// <summary>A register's value, read without the bus.</summary>
    public int PeekRegister(int address) => _registers[address];

    /// <summary>Drives the RESET pin, which is high at first.</summary>
    public void SetResetPin(bool high)
    {
        if (!high)
        {
            Now().Reset();
            _resetLowMicroseconds ??= _clock.Microseconds;
        }
        else if (_resetLowMicroseconds is long since)
        {
            _resetLowMicroseconds = null;
            if (_clock.Microseconds < _poweredMicroseconds)
            {
                // The wait for power-up counts from the release of the pin.
                PowerUp();
            }
            else if (_clock.Microseconds - since >= _conversions.ToMicroseconds(2))
            {
                Reset();
            }
        }
    }

    /// <inheritdoc/>
    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    /// <inheritdoc/>
    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, new byte[buffer.Length]);

    /// <inheritdoc/>
    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(readBuffer.Length, writeBuffer.Length);
        readBuffer.Clear();
        Now().IsUnread = false;
        if (_absent)
        {
            return;
        }

        if (BusViolation(writeBuffer) is string violation)
        {
            Report(violation);
            return;
        }

        if (_readsContinuously)
        {
            ShiftOutFrame(readBuffer);
        }

        for (int at = 0; at < writeBuffer.Length;)
        {
            at += Decode(writeBuffer[at..], readBuffer[at..]);
        }
    }

    private ChipConversions Now()
    {
        _conversions.CatchUp();
        return _conversions;
    }

    private string? BusViolation(ReadOnlySpan<byte> bytes) => ConnectionSettings switch
    {
        not { Mode: SpiMode.Mode1, DataFlow: DataFlow.MsbFirst, DataBitLength: 8 } =>
            "The bus is not in SPI mode 1 with bytes sent MSB first.",
        { ClockFrequency: > 20_000_000 } => "SCLK is above 20 MHz.",
        { ClockFrequency: int hz } when hz > 2 * _clockHz && bytes is [>= 0x20, _, ..] =>
            "Command bytes came less than 4 clock periods apart.",
        _ when _resetLowMicroseconds is not null => "A transfer came while RESET was low.",
        _ => null,
    };

    /// <summary>Runs the command that the bytes begin with, and returns its length.</summary>
    private int Decode(ReadOnlySpan<byte> bytes, Span<byte> reply)
    {
        int opcode = bytes[0];
        if (opcode == 0)
        {
            int next = bytes.IndexOfAnyExcept((byte)0);
            return next < 0 ? bytes.Length : next;
        }

        if (_clock.Microseconds < _readyMicroseconds || (_inStandby && opcode != 0x02))
        {
            Report($"Command {opcode:X2} came {(_inStandby ? "in standby" : "before the chip was ready")}.");
            return bytes.Length;
        }

        if (opcode is >= 0x20 and < 0x60)
        {
            return AccessRegisters(bytes, reply);
        }

        Run(opcode, reply[1..]);
        return 1;
    }

    private void Run(int opcode, Span<byte> reply)
    {
        switch (opcode)
        {
            case 0x02:
                if (_inStandby && _resumesOnWakeup)
                {
                    _conversions.Start();
                }

                _inStandby = false;
                BeBusy(4);
                break;
            case 0x04:
                (_inStandby, _resumesOnWakeup) = (true, _conversions.IsRunning);
                _conversions.Stop();
                break;
            case 0x06:
                Reset();
                break;
            case 0x08:
                if (!_stalled)
                {
                    _conversions.Start();
                }

                break;
            case 0x0A:
                _conversions.Stop();
                break;
            case 0x10 or 0x11:
                _readsContinuously = opcode == 0x10;
                BeBusy(4);
                break;
            case 0x12:
                if (!_readsContinuously)
                {
                    ShiftOutFrame(reply);
                }

                break;
            default:
                Report($"{opcode:X2} is no command.");
                break;
        }
    }

    private int AccessRegisters(ReadOnlySpan<byte> bytes, Span<byte> reply)
    {
        if (_readsContinuously || bytes.Length < 2)
        {
            Report(_readsContinuously ? "A register command came before SDATAC." : "CS rose in a register command.");
            return bytes.Length;
        }

        int end = Math.Min(bytes.Length, 3 + (bytes[1] & 0x1F));
        for (int at = 2, address = bytes[0] & 0x1F; at < end; at++, address++)
        {
            if (bytes[0] < 0x40)
            {
                reply[at] = (byte)_registers[address];
            }
            else if (_registers.TryWrite(address, bytes[at]))
            {
                _conversions.RegisterWritten(address);
            }
            else
            {
                Report($"Register {address:X2} may not hold {bytes[at]:X2}.");
            }
        }

        return end;
    }

    private void ShiftOutFrame(Span<byte> reply) =>
        _conversions.Frame.AsSpan(0, Math.Min(reply.Length, _conversions.Frame.Length)).CopyTo(reply);

    private void PowerUp()
    {
        Reset();
        BeBusy(PowerUpCycles);
        _poweredMicroseconds = _readyMicroseconds;
    }

    private void Reset()
    {
        _registers.Reset();
        _conversions.Reset();
        (_readsContinuously, _inStandby, _stalled) = (true, false, false);
        BeBusy(18);
    }

    private void BeBusy(int cycles) =>
        _readyMicroseconds = Math.Max(_readyMicroseconds, _clock.Microseconds + _conversions.ToMicroseconds(cycles));

    private void Report(string violation)
    {
        if (_violations.Count < MaxViolations)
        {
            _violations.Add(violation);
        }
    }
}

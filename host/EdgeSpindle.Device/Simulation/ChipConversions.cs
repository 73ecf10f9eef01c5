using EdgeSpindle.Firmware.Hardware;
using static EdgeSpindle.Device.Simulation.ChipRegisters;

namespace EdgeSpindle.Device.Simulation;

/// <summary>The ADS1299's timing: when frames come, and that each replaces the last.</summary>
internal sealed class ChipConversions(IClock clock, ChipRegisters registers, ChipInputs inputs, double clockErrorPpm)
{
    private const double ReferenceSettlingMicroseconds = 150_000;

    private readonly double _cyclesPerMicrosecond = 2.048 * (1 + (clockErrorPpm / 1e6));
    private readonly double[] _electrodeUv = new double[registers.ChannelCount];
    private IElectrodeSource? _source;
    private bool _running;
    private bool _interrupted;
    private long _startedMicroseconds;
    private long _nextCycle;
    private long _periodCycles;
    private long? _referenceOnMicroseconds;

    public byte[] Frame { get; } = new byte[3 + (3 * registers.ChannelCount)];

    public bool IsUnread { get; set; }

    public long Count { get; private set; }

    public bool SourceEnded { get; private set; }

    public bool IsRunning => _running && !SourceEnded;

    public IElectrodeSource? Source
    {
        get => _source;
        set => (_source, SourceEnded, _interrupted) = (value, false, false);
    }

    public long NextMicroseconds => _startedMicroseconds + ToMicroseconds(_nextCycle);

    // The tolerance keeps a whole number of microseconds from being rounded up by its floating-point error.
    public long ToMicroseconds(long cycles) => (long)Math.Ceiling((cycles / _cyclesPerMicrosecond) - 0.01);

    public void Start()
    {
        long period = 1L << (7 + (registers[Config1] & 7));
        long settling = (4 * period) + 9;
        SkipInterruption(clock.Microseconds + ToMicroseconds(settling - (period / 2)));
        (_startedMicroseconds, _periodCycles, _nextCycle) = (clock.Microseconds, period, settling);
        (_running, _interrupted, IsUnread) = (true, false, false);
    }

    public void Stop() => (_running, _interrupted) = (false, false);

    /// <summary>Stops by a fault. The sleeper goes on, so the source's samples are lost until the next start.</summary>
    public void Interrupt() => (_interrupted, _running, IsUnread) = (_interrupted || IsRunning, false, false);

    public void Reset()
    {
        (_running, IsUnread, _referenceOnMicroseconds) = (false, false, null);
        Array.Clear(Frame);
    }

    public void RegisterWritten(int address)
    {
        _referenceOnMicroseconds = registers.IsSet(Config3, 7) ? _referenceOnMicroseconds ?? clock.Microseconds : null;
        if (address == Config1 && _running)
        {
            Start();
        }
    }

    /// <summary>Makes every conversion that is due.</summary>
    public void CatchUp()
    {
        while (IsRunning && NextMicroseconds <= clock.Microseconds && TryReadElectrodes(inputs.MeasuresElectrodes))
        {
            double reference = _referenceOnMicroseconds is long on
                ? Math.Min(1, (NextMicroseconds - on) / ReferenceSettlingMicroseconds)
                : 0;
            inputs.Convert(_electrodeUv, _nextCycle, reference, Frame);
            IsUnread = true;
            Count++;
            _nextCycle += _periodCycles;
            _running = !registers.IsSet(Config4, 3);
        }
    }

    private void SkipInterruption(long untilMicroseconds)
    {
        while (_interrupted && NextMicroseconds < untilMicroseconds && TryReadElectrodes(true))
        {
            _nextCycle += _periodCycles;
        }
    }

    private bool TryReadElectrodes(bool connected)
    {
        Array.Clear(_electrodeUv);
        SourceEnded = connected && _source is not null && !_source.TryRead(_electrodeUv);
        return !SourceEnded;
    }
}

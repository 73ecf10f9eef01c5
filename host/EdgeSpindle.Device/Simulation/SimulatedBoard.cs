using EdgeSpindle.Core;
using EdgeSpindle.Firmware;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Serial;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Device.Simulation;

/// <summary>
/// The unchanged firmware on a simulated ADS1299, in virtual time: a pass of the loop takes none. It starts no night
/// by itself. Every night plays its signal from the first sample, and ends with it.
/// </summary>
public sealed class SimulatedBoard : IDisposable
{
    private const int SampleUs = 1_000_000 / Sampling.RateHz;

    private readonly SimulatedConverter _converter;
    private readonly Func<IElectrodeSource> _play;
    private readonly Line _line = new();
    private readonly long _pauseUs, _pauseIntervalUs;
    private long? _nextPauseUs;
    private int _endedAcquisitions;

    /// <summary>Powers a board up.</summary>
    /// <param name="storage">Its flash.</param>
    /// <param name="play">Gives the signal from its start.</param>
    /// <param name="options">Its hardware; a flawless 8-channel board if null.</param>
    public SimulatedBoard(IStorage storage, Func<IElectrodeSource> play, SimulatedBoardOptions? options = null)
    {
        options ??= new SimulatedBoardOptions();
        _play = play;
        (_pauseUs, _pauseIntervalUs) =
            ((long)options.Pause.TotalMicroseconds, (long)options.PauseInterval.TotalMicroseconds);
        if (_pauseUs < 0 || (_pauseUs > 0 && _pauseIntervalUs <= _pauseUs))
        {
            throw new ArgumentOutOfRangeException(nameof(options), "A pause must be shorter than its interval.");
        }

        Clock = options.Clock ?? new VirtualClock();
        _converter = new SimulatedConverter(Clock, options.Channels, options.ClockErrorPpm);
        Chip.Source = play();
        Firmware = new MainLoop(_converter.Driver, Clock, storage, _line, options.AlertPin, new Fittings
        {
            Sounder = options.Sounder,
            Battery = options.Battery,
            Journal = options.Journal,
            EegSeconds = (int)options.EegMemory.TotalSeconds,
        });
    }

    /// <summary>The board's time.</summary>
    public VirtualClock Clock { get; }

    /// <summary>The converter, for its faults.</summary>
    public SimulatedAds1299 Chip => _converter.Chip;

    /// <summary>The firmware.</summary>
    public MainLoop Firmware { get; }

    internal ByteQueue FromHost => _line.FromHost;

    internal ByteQueue ToHost => _line.ToHost;

    /// <summary>Lets time pass, whether a host reads or not.</summary>
    public void Run(TimeSpan duration) => RunUntil(Clock.Microseconds + (long)duration.TotalMicroseconds, false);

    /// <summary>Logs the whole signal as a night with no host, if the board has a model.</summary>
    public void SleepAlone(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Firmware.StartNight();
        do
        {
            Run(TimeSpan.FromSeconds(Sampling.EpochSeconds));
            progress?.Report((Chip.Source as Playback)?.Progress ?? 0);
        }
        while (Firmware.IsAcquiring && !cancellation.IsCancellationRequested);
        Firmware.EndNight();
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        (Chip.Source as IDisposable)?.Dispose();
        _converter.Dispose();
    }

    /// <summary>Does all waiting work, then runs up to a time; or only while the line takes all that is sent.</summary>
    internal void RunUntil(long microseconds, bool waitsForHost)
    {
        while (true)
        {
            do
            {
                RewindAfterEnd();
            }
            while (Firmware.Poll());

            if (Clock.Microseconds >= microseconds || (waitsForHost && ToHost.Room == 0))
            {
                return;
            }

            // The firmware learns the converter's phase from seeing DRDY high, and then low.
            long frameUs = Chip.NextFrameMicroseconds ?? Clock.Microseconds + SampleUs;
            Clock.AdvanceTo(Math.Min(Clock.Microseconds < frameUs - 1 ? frameUs - 1 : frameUs, microseconds));

            if (Clock.Microseconds == frameUs)
            {
                PauseIfDue();
            }

            // The firmware is not run during a gap in the recording, so it finds those samples lost.
            while (Chip.NextFrameMicroseconds is long next && Chip.Source is Playback { IsInGap: true })
            {
                Clock.AdvanceTo(next);
            }

            if (Chip.SourceEnded)
            {
                Firmware.EndNight();
            }
        }
    }

    private void PauseIfDue()
    {
        if (_pauseUs == 0 || !Firmware.IsAcquiring)
        {
            return;
        }

        _nextPauseUs ??= Clock.Microseconds + _pauseIntervalUs;
        if (Clock.Microseconds >= _nextPauseUs)
        {
            _nextPauseUs = Math.Max(_nextPauseUs.Value, Clock.Microseconds - SampleUs) + _pauseIntervalUs;
            Clock.AdvanceTo(Clock.Microseconds + _pauseUs);
        }
    }

    private void RewindAfterEnd()
    {
        if (_endedAcquisitions != Firmware.EndedAcquisitions)
        {
            _nextPauseUs = null;
            _endedAcquisitions = Firmware.EndedAcquisitions;
            (Chip.Source as IDisposable)?.Dispose();
            Chip.Source = _play();
        }
    }

    private sealed class Line : ISerialLink
    {
        public ByteQueue FromHost { get; } = new(4096);

        public ByteQueue ToHost { get; } = new(16_384);

        public int Read(byte[] buffer, int offset, int count) => FromHost.Take(buffer.AsSpan(offset, count));

        public int Write(byte[] buffer, int offset, int count) => ToHost.Put(buffer.AsSpan(offset, count));
    }
}

/// <summary>The hardware of a <see cref="SimulatedBoard"/>.</summary>
public sealed record SimulatedBoardOptions
{
    /// <summary>The converter's channels: 4, 6 or 8.</summary>
    public int Channels { get; init; } = 8;

    /// <summary>How fast its oscillator runs.</summary>
    public double ClockErrorPpm { get; init; }

    /// <summary>The board's time; one that starts at 0 if null.</summary>
    public VirtualClock? Clock { get; init; }

    /// <summary>The alert output.</summary>
    public IOutputPin? AlertPin { get; init; }

    /// <summary>The sound output; there is none if null.</summary>
    public ISounder? Sounder { get; init; }

    /// <summary>The battery; none is measured if null.</summary>
    public IBattery? Battery { get; init; }

    /// <summary>A journal beside its storage.</summary>
    public IJournal? Journal { get; init; }

    /// <summary>How much EEG it has the memory to keep.</summary>
    public TimeSpan EegMemory { get; init; }

    /// <summary>How long the loop stands still in each <see cref="PauseInterval"/>. The converter goes on.</summary>
    public TimeSpan Pause { get; init; }

    /// <summary>The time from one pause to the next, and from a night's start to its first.</summary>
    public TimeSpan PauseInterval { get; init; }
}

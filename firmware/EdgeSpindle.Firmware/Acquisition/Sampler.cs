using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Keeps the converter running, and gives each of its periods an index, whether its sample came or not. Nearly
/// all samples are routine: awaited, in time, free of faults and wanted only by the detector. They take a short way,
/// in runs of up to two seconds whose bookkeeping is a chore at both ends.
/// </summary>
internal sealed class Sampler
{
    private const int RetryUs = 1_000_000;
    private const int TimeMarkSamples = 10 * Sampling.EpochSamples;

    private readonly Ads1299Driver _driver;
    private readonly IClock _clock;
    private readonly EventQueue _events;
    private readonly Ads1299Settings _converter = new();
    private readonly SampleTiming _timing = new();
    private readonly GapTally _gaps;
    private readonly RawBlocks _raw;
    private Detection? _detection;
    private long _next, _end, _nextTick, _nextTimeMark, _retryUs;

    // A run is counted in _next when it begins; what it has left is taken off again when it ends.
    private Detector? _inlet;
    private int _runLength, _runLeft;
    private bool _isRunDue;

    public Sampler(Ads1299Driver driver, IClock clock, EventQueue events)
    {
        _driver = driver;
        _clock = clock;
        _events = events;
        _gaps = new GapTally(events);
        _raw = new RawBlocks(driver);
        driver.TryIdentify();
    }

    public RawBlocks Raw => _raw;

    /// <summary>The index of the next sample.</summary>
    public long Next => _next - _runLeft;

    /// <summary>Whether it is stopped, or has had all the samples that were asked for.</summary>
    public bool IsAtEnd => _next >= _end;

    /// <summary>The channels that are enabled.</summary>
    public int Channels { get; private set; }

    /// <summary>4, 6 or 8; 0 when no converter answers.</summary>
    public int ChannelsOfChip => _driver.ChannelCount;

    public int LeadOffChannels => IsSilent ? 0 : _driver.LeadOffChannels;

    public int LostSamples => _gaps.Total;

    public int Restarts { get; private set; }

    /// <summary>Whether no sample has come since the converter was found stalled.</summary>
    public bool IsSilent { get; private set; }

    /// <param name="settings">What to measure.</param>
    /// <param name="mode">How.</param>
    /// <param name="detection">Gets the samples; null in a probe.</param>
    /// <param name="first">The index of the first sample.</param>
    /// <param name="limit">How many samples to take; 0 for no end.</param>
    public Refusal Start(BoardSettings settings, WatchMode mode, Detection? detection, long first, int limit)
    {
        if (!_driver.TryIdentify())
        {
            return Refusal.NoConverter;
        }

        Channels = ConverterSetup.Fill(_converter, settings, mode, _driver.ChannelCount);
        if (!_driver.TryStart(_converter))
        {
            return _driver.Fault == StartFault.MissingChannel ? Refusal.TooFewChannels : Refusal.NoConverter;
        }

        _detection = detection;
        _next = _nextTimeMark = first;
        _nextTick = first + 1;
        _end = limit == 0 ? long.MaxValue : first + limit;
        _retryUs = _clock.Microseconds;
        _timing.Reset();
        return Refusal.None;
    }

    /// <summary>Drops the raw samples that are held, and collects this many channels from now on.</summary>
    public void StartRaw(int channels)
    {
        EndRun();
        _raw.Start(channels);
    }

    public void Stop()
    {
        EndRun();
        _end = _next;
        _driver.Stop();
        _raw.Stop();
        _gaps.Flush();
        MarkTime();
        IsSilent = false;
    }

    /// <summary>Handles the converter's next sample, if it is ready. It may have been ready for a while.</summary>
    public bool TakeSample() => _next < _end && _driver.TryFetchFrame() && TakeFrame(wasAwaited: false);

    /// <summary>The same after an idle pass, when a sample can only just have become ready.</summary>
    public bool TakeAwaitedSample()
    {
        if (_runLeft == 0)
        {
            return _next < _end && _driver.TryFetchFrame() && TakeFrame(wasAwaited: true);
        }

        int code = _driver.ReadRoutineCode();
        if (code <= Ads1299Driver.UnusualFrame)
        {
            return code == Ads1299Driver.UnusualFrame && TakeFrame(wasAwaited: true);
        }

        _runLeft--;
        _inlet!.Push(code);
        return true;
    }

    /// <summary>Housekeeping, for a pass that found no sample; false if there was none to do.</summary>
    public bool Tend()
    {
        if (_runLeft == 0 && (_isRunDue || _runLength != 0))
        {
            TurnRun();
            return true;
        }

        long next = _next - _runLeft;
        if (next >= _nextTick)
        {
            _nextTick = next + Sampling.RateHz;
            _gaps.Age(next);
            if (next >= _nextTimeMark)
            {
                EndRun();
                MarkTime();
            }

            return true;
        }

        if (!_driver.IsStalled)
        {
            IsSilent = IsSilent && _driver.FrameMicroseconds < _retryUs - (RetryUs / 2);
            return false;
        }

        return TryRestart();
    }

    private bool TakeFrame(bool wasAwaited)
    {
        _isRunDue = false;
        if (_runLength != 0)
        {
            EndRun();
        }

        if (!_driver.TryAcceptFrame())
        {
            return false;
        }

        int lost = _timing.Count(_driver.FrameMicroseconds, wasAwaited);
        if (lost != 0)
        {
            Lose(lost);
            if (IsAtEnd)
            {
                // The sample just read lies past the end, and so does its time.
                _timing.Reset();
                return true;
            }
        }

        bool isRaw = _raw.Channels != 0;
        if (isRaw)
        {
            _raw.Add((int)_next);
        }

        if (_detection != null && !_detection.TryTakeFrame())
        {
            _gaps.Add(_next, 1);
            _detection.Lose(1);
        }

        _next++;
        _isRunDue = !isRaw && wasAwaited && lost == 0 && _detection != null && _driver.LeadOffChannels == 0;
        return true;
    }

    /// <summary>Ends a run that is used up, or begins one after the sample that made it due.</summary>
    private void TurnRun()
    {
        _inlet = _isRunDue ? _detection?.Inlet : null;
        EndRun();
        int samples = _timing.RoutineSamples;
        if (_inlet != null && samples < _end - _next)
        {
            _driver.SetLateness(_timing.LateUs);
            _runLength = _runLeft = samples;
            _next += samples;
        }
    }

    private void EndRun()
    {
        _isRunDue = false;
        if (_runLength != 0)
        {
            _timing.CountRoutine(_runLength - _runLeft, _driver.FrameMicroseconds);
            _next -= _runLeft;
            _runLength = _runLeft = 0;
        }
    }

    private bool TryRestart()
    {
        long nowUs = _clock.Microseconds;
        if (nowUs < _retryUs)
        {
            return false;
        }

        EndRun();
        Lose(_timing.CountOverdue(nowUs));
        IsSilent = true;
        _retryUs = nowUs + RetryUs;
        Restarts += _driver.TryStart(_converter) ? 1 : 0;
        return true;
    }

    private void Lose(int samples)
    {
        samples = samples < _end - _next ? samples : (int)(_end - _next);
        if (samples != 0)
        {
            _raw.CloseBlock();
            _gaps.Add(_next, samples);
            _detection?.Lose(samples);
            _next += samples;
        }
    }

    // The crystal is far better than the converter's oscillator: from these marks a host corrects the times.
    private void MarkTime()
    {
        _nextTimeMark = _next + TimeMarkSamples;
        if (_timing.HasStarted && !IsSilent)
        {
            _events.Add(EventKind.BoardTime, (int)_next, (int)(_timing.DueUs / 1000), 0);
        }
    }
}

using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Keeps the converter running, and gives each of its periods an index, whether its sample came or not. Nearly all
/// samples are routine: not late, and with the faults of the one before. They take a short way, in runs of up to half a
/// second. Between two runs the loop waits for an edge of DRDY, for <see cref="SampleTiming"/>.
/// </summary>
internal sealed class Sampler
{
    private const int RetryUs = 1_000_000;
    private const int TimeMarkSamples = 10 * Sampling.EpochSamples;
    private const int PeriodUs = 1_000_000 / Sampling.RateHz;
    private const long LongAgo = long.MinValue / 2;

    // A slice of work that starts this shortly before a sample might outlast the one after it too.
    private const int GuardUs = 2 * PeriodUs / 5;

    // With this many samples waiting for the detector, raw streaming stops for a second.
    private const int StreamingBacklog = 20;

    private readonly Ads1299Driver _driver;
    private readonly IClock _clock;
    private readonly EventQueue _events;
    private readonly Strain _strain;
    private readonly Ads1299Settings _converter = new();
    private readonly SampleTiming _timing = new();
    private readonly GapTally _gaps;
    private readonly RawBlocks _raw;
    private Detection? _detection;
    private long _next, _end, _nextTick, _nextTimeMark, _nextRaw, _retryUs, _notReadyUs;

    // A run is counted in _next when it begins; what it has left is taken off again when it ends.
    private Detector? _inlet;
    private int _runLength, _runLeft;
    private SignalFaults _faults;
    private bool _isSkipping, _isStreaming;

    public Sampler(Ads1299Driver driver, IClock clock, EventQueue events, Strain strain)
    {
        _driver = driver;
        _clock = clock;
        _events = events;
        _strain = strain;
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
        _next = _nextTimeMark = _nextRaw = first;
        _nextTick = first + 1;
        _end = limit == 0 ? long.MaxValue : first + limit;
        _retryUs = _clock.Microseconds;
        _notReadyUs = LongAgo;
        _timing.Reset();
        return Refusal.None;
    }

    /// <summary>Drops the raw samples that are held, and collects this many channels from now on.</summary>
    public void StartRaw(int channels)
    {
        _inlet = null;
        _isStreaming = channels != 0;
        _raw.Start(channels);
    }

    public void Stop()
    {
        EndRun();
        if (_isSkipping)
        {
            SkipOverdue();
        }

        _end = _next;
        _driver.Stop();
        _raw.CloseBlock();
        _gaps.Flush();
        MarkTime();
        IsSilent = _isSkipping = _isStreaming = false;
    }

    /// <summary>Handles the converter's next sample, if it is ready.</summary>
    public Intake Take()
    {
        if (_runLeft == 0)
        {
            return TakeWithCare();
        }

        int code = _driver.ReadRoutineCode();
        if (code <= Ads1299Driver.UnusualFrame)
        {
            return code == Ads1299Driver.NoFrame ? Intake.Nothing : TakeFrame();
        }

        _runLeft--;
        if (_inlet == null)
        {
            return Deliver(code);
        }

        _inlet.Push(code);
        return Intake.Routine;
    }

    /// <summary>Whether other work should wait for the next sample, which is near, or whose edge is wanted.</summary>
    /// <param name="nowUs">The time.</param>
    /// <param name="isPressed">There is no time to spare, so only an edge is waited for.</param>
    public bool WantsQuiet(long nowUs, bool isPressed) =>
        (_runLeft != 0
            ? !isPressed && nowUs > _driver.LateMicroseconds - (_timing.LateUs - PeriodUs + GuardUs)
            : !_isSkipping && _next < _end && (_runLength != 0 || _timing.WantsEdge
                || (!isPressed && nowUs > _timing.DueUs - GuardUs)))
        && nowUs - _driver.ReadMicroseconds < PeriodUs + (PeriodUs / 4);

    /// <summary>Housekeeping, for a pass that found no sample; false if there was none to do.</summary>
    public bool Tend(long nowUs)
    {
        long next = _next - _runLeft;
        if (next >= _nextTick)
        {
            Tick(next);
            return true;
        }

        if (nowUs < _retryUs || !_driver.IsStalled)
        {
            return false;
        }

        EndRun();
        Lose(_timing.CountOverdue(nowUs));
        _timing.ForgetPhase();
        IsSilent = true;
        _retryUs = nowUs + RetryUs;
        Restarts += _driver.TryStart(_converter) ? 1 : 0;
        return true;
    }

    private void Tick(long next)
    {
        _nextTick = next + Sampling.RateHz;
        _gaps.Age(next);
        _strain.Tick();
        _driver.UpdateBias();
        if (next >= _nextTimeMark)
        {
            EndRun();
            MarkTime();
        }
    }

    private Intake TakeWithCare()
    {
        EndRun();
        if (_next >= _end)
        {
            return Intake.Nothing;
        }

        // A detector that is two seconds behind would stay so. It gets all the time, until it is abreast of the clock.
        if (_isSkipping)
        {
            _isSkipping = _detection!.IsBehind || SkipOverdue() > 1;
            return Intake.Nothing;
        }

        // The clock comes first, since a pause may follow the look.
        long beforeUs = _clock.Microseconds;
        if (!_driver.IsReady)
        {
            _notReadyUs = beforeUs;
            return Intake.Nothing;
        }

        _driver.FetchFrame();
        return TakeFrame();
    }

    private Intake TakeFrame()
    {
        EndRun();

        // If the pause came after the transfer, the frame is from before it.
        if (_timing.IsLate(_driver.ReadMicroseconds) && _driver.IsReady)
        {
            _driver.FetchFrame();
        }

        if (!_driver.TryAcceptFrame())
        {
            return Intake.Nothing;
        }

        int lost = _timing.Count(_driver.ReadMicroseconds, _notReadyUs);
        _notReadyUs = LongAgo;
        IsSilent = false;
        if (lost == SampleTiming.Repeated)
        {
            return Intake.Other;
        }

        if (lost != 0)
        {
            Lose(lost);
            if (IsAtEnd)
            {
                // The sample just read lies past the end, and so does its time.
                _timing.Reset();
                return Intake.Other;
            }
        }

        _next++;
        if (_detection == null)
        {
            Stream();
            return Intake.Other;
        }

        int code = _driver.GetSelectedCode();
        _faults = (_driver.IsSelectedOff ? SignalFaults.LeadOff : 0)
            | (_driver.IsSelectedRailed ? SignalFaults.Railed : 0);
        _inlet = null;
        _detection.Queue(code, _faults);
        Stream();
        ShedRawIfBehind();
        _isSkipping = _detection.Waiting >= Backlog.FullCount;
        if (!_isSkipping)
        {
            BeginRun();
        }

        return Intake.Other;
    }

    private Intake Deliver(int code)
    {
        Detector? inlet = _faults == SignalFaults.None ? _detection!.Inlet : null;
        if (_isStreaming)
        {
            Stream();
        }
        else
        {
            _inlet = inlet;
        }

        if (inlet == null)
        {
            _detection!.Queue(code, _faults);
            ShedRawIfBehind();
            return Intake.Other;
        }

        inlet.Push(code);
        return Intake.Routine;
    }

    private void Stream()
    {
        long sample = _next - _runLeft - 1;
        if (_isStreaming && sample >= _nextRaw)
        {
            _raw.Add((int)sample);
        }
    }

    private void ShedRawIfBehind()
    {
        if (_isStreaming && _detection!.Waiting >= StreamingBacklog && Next >= _nextRaw)
        {
            _raw.CloseBlock();
            _nextRaw = Next + Sampling.RateHz;
            _strain.AddUnstreamed(Sampling.RateHz);
        }
    }

    private void BeginRun()
    {
        int samples = _timing.RoutineSamples;
        if (samples > 0 && samples < _end - _next)
        {
            _driver.BeginRoutine(_timing.DueUs - _timing.PeriodUs + _timing.LateUs, _timing.PeriodUs);
            _runLength = _runLeft = samples;
            _next += samples;
        }
    }

    private void EndRun()
    {
        if (_runLength != 0)
        {
            _timing.CountRoutine(_runLength - _runLeft);
            _next -= _runLeft;
            _runLength = _runLeft = 0;
        }
    }

    private int SkipOverdue()
    {
        int lost = _timing.CountOverdue(_clock.Microseconds);
        Lose(lost);
        _strain.AddLate(lost);
        return lost;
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

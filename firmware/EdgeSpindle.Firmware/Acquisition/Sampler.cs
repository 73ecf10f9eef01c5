using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Keeps the converter running, and gives each of its periods an index, whether its sample came or not. It takes the
/// samples that a <see cref="Run"/> cannot, and begins the next run.
/// </summary>
internal sealed class Sampler
{
    private const int RetryUs = 1_000_000;
    private const int TimeMarkSamples = 10 * Sampling.EpochSamples;
    private const int SlicesWhileSkipping = 16, LeastSkip = 2 * FrontEnd.FrameSamples;
    private const int PeriodUs = 1_000_000 / Sampling.RateHz;

    private readonly Ads1299Driver _driver;
    private readonly IClock _clock;
    private readonly EventQueue _events;
    private readonly Backlog _backlog;
    private readonly Strain _strain;
    private readonly Ads1299Settings _converter = new();
    private readonly SampleTiming _timing = new();
    private readonly Derivation _derivation;
    private readonly GapTally _gaps;
    private readonly RawBlocks _raw;
    private readonly Run _run;
    private Detector? _detector;

    // A run's samples are counted in _next when it ends.
    private long _next, _end, _nextTick, _nextTimeMark, _retryUs;
    private bool _isSkipping;

    public Sampler(Ads1299Driver driver, IClock clock, EventQueue events, Backlog backlog, Strain strain)
    {
        _driver = driver;
        _clock = clock;
        _events = events;
        _backlog = backlog;
        _strain = strain;
        _derivation = new Derivation(driver);
        _gaps = new GapTally(events);
        _raw = new RawBlocks(driver, backlog, strain);
        _run = new Run(driver, clock, _derivation, backlog, _raw);
        driver.TryIdentify();
    }

    public RawBlocks Raw => _raw;

    public Run Run => _run;

    /// <summary>The index of the next sample.</summary>
    public long Next => _next + _run.Taken;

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
    /// <param name="detector">Gets the samples; null in a probe.</param>
    /// <param name="first">The index of the first sample.</param>
    /// <param name="limit">How many samples to take; 0 for no end.</param>
    public Refusal Start(BoardSettings settings, WatchMode mode, Detector? detector, long first, int limit)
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

        if (detector != null)
        {
            _derivation.Select(settings);
            _run.Prepare(detector);
        }

        _detector = detector;
        _next = _nextTimeMark = first;
        _nextTick = first + 1;
        _end = limit == 0 ? long.MaxValue : first + limit;
        _retryUs = _clock.Microseconds;
        _run.NotReadyUs = Run.Never;
        _timing.Reset();
        return Refusal.None;
    }

    /// <summary>A millisecond before a sample near the present was ready, or will be.</summary>
    public long MicrosecondsOf(long sample) => _timing.DueUs + ((sample - _next) * _timing.PeriodUs) - (PeriodUs / 4);

    /// <summary>Drops the raw samples that are held, and collects this many channels from now on.</summary>
    public void StartRaw(int channels)
    {
        EndRun();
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
        _raw.Stop();
        _gaps.Flush();
        MarkTime();
        IsSilent = _isSkipping = false;
    }

    /// <summary>Handles the converter's next sample, if it is ready, while no run is going on.</summary>
    public Intake Take()
    {
        if (_next >= _end)
        {
            return Intake.Nothing;
        }

        // A detector that is two seconds behind would stay so. It gets all the time, until it is abreast of the clock.
        if (_isSkipping)
        {
            for (int slice = 0; slice < SlicesWhileSkipping && _backlog.Count != 0; slice++)
            {
                if (!_backlog.TrySkipFrame(_detector!))
                {
                    _backlog.Feed(_detector!, isShort: false);
                }
            }

            _isSkipping = _backlog.Count != 0 || SkipOverdue() > LeastSkip;
            return Intake.Nothing;
        }

        long beforeUs = _clock.Microseconds;
        if (!_driver.IsReady)
        {
            _run.NotReadyUs = beforeUs;
            return Intake.Nothing;
        }

        _driver.FetchFrame();
        return TakeFrame();
    }

    /// <summary>Takes the frame that has just been fetched, whatever it holds and however late it is.</summary>
    public Intake TakeFrame()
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

        int lost = _timing.Count(_driver.ReadMicroseconds, _run.NotReadyUs);
        _run.NotReadyUs = Run.Never;
        IsSilent = false;
        if (lost > 0)
        {
            Lose(lost);
        }

        if (IsAtEnd)
        {
            // The sample just read lies past the end, and so does its time.
            _timing.Reset();
        }
        else if (lost != SampleTiming.Repeated)
        {
            Deliver();
        }

        return Intake.Read;
    }

    /// <summary>Works off a slice of the backlog, which must not be empty. See <see cref="Backlog.Feed"/>.</summary>
    public bool CatchUp(bool isShort) => !(isShort && _run.AwaitsEdge) && _backlog.Feed(_detector!, isShort);

    /// <summary>Whether other work should wait for the next sample, which is near, or whose edge is wanted.</summary>
    public bool WantsQuiet(long nowUs) => _run.IsOn
        ? _run.WantsQuiet(nowUs)
        : !_isSkipping && _next < _end && (_timing.WantsEdge || nowUs > _timing.DueUs - (PeriodUs / 2))
            && nowUs - _driver.ReadMicroseconds < 5 * PeriodUs / 4;

    /// <summary>Housekeeping, for a pass that found no sample; false if there was none to do.</summary>
    public bool Tend(long nowUs)
    {
        long next = Next;
        if (next >= _nextTick)
        {
            Tick(next);
            return true;
        }

        if (nowUs - _run.LateUs <= Ads1299Driver.StallMicroseconds || nowUs < _retryUs || !_driver.IsStalled)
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

    private void Deliver()
    {
        if (_raw.IsOn)
        {
            _raw.Add(_next);
        }

        _next++;
        if (_detector == null)
        {
            return;
        }

        int code = _derivation.Read();
        if (_derivation.Faults is not SignalFaults.None and SignalFaults faults)
        {
            _backlog.AddFaults(faults);
        }

        _backlog.Add(code);
        _isSkipping = _backlog.Count >= Backlog.FullCount;
        int samples = _timing.RoutineSamples;
        if (!_isSkipping && (samples > 0 || _timing.WantsEdge) && samples + SampleTiming.MostAttempts < _end - _next)
        {
            _run.Begin(_next, samples, _timing);
        }
    }

    private void EndRun()
    {
        int samples = _run.End();
        _timing.CountRoutine(samples);
        _next += samples;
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
            _next += samples;
            if (_detector != null)
            {
                _backlog.AddLost(samples);
            }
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

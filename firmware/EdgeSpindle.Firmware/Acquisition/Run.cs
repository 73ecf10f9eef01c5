using EdgeSpindle.Core;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// The short way that nearly all samples take: up to a second of frames that are not late, and have the faults of the
/// frame before. This is a fifth of the board's work, so it goes to the bus itself and leaves all bookkeeping to its
/// ends. At its end it waits for an edge of DRDY, for <see cref="SampleTiming"/>.
/// </summary>
internal sealed class Run(Ads1299Driver driver, IClock clock, Derivation derivation, Backlog backlog, RawBlocks raw)
{
    /// <summary>For <see cref="NotReadyUs"/>.</summary>
    public const long Never = long.MinValue / 2;

    private const int NominalUs = 1_000_000 / Sampling.RateHz;

    // A slice may start if it will end before the next sample is late, by what is left until the last one would have
    // been. A board too slow for that still does one after a sample that it has read at once.
    private const int MostSpareUs = 5 * NominalUs / 8;

    private readonly int _leastSpareUs = Pace.MeasureSliceUs(clock) - NominalUs is < MostSpareUs and int us
        ? us
        : MostSpareUs;

    private readonly IWordBus _bus = driver.Bus;
    private readonly IInputPin _dataReady = driver.DataReady;
    private ushort[] _request = driver.Request, _frame = driver.Frame;
    private Detector? _detector;

    // The detector, while codes may go straight to it.
    private Detector? _inlet;
    private SignalFaults _faults;
    private int _firstMask, _secondMask, _first, _second, _attemptsLeft;

    // From when on a sample is late: the one before the run, the last that was taken, and the last that may be.
    private long _startUs, _lateUs, _endUs;
    private long _periodUs = NominalUs, _firstSample;
    private bool _isPlain, _isBare;

    /// <summary>The samples that it has taken.</summary>
    public int Taken => (int)((_lateUs - _startUs) / _periodUs);

    public bool IsOn => _attemptsLeft != 0;

    public bool AwaitsEdge => _lateUs >= _endUs;

    /// <summary>Within a period of when it began, or last read a frame.</summary>
    public long LateUs => _lateUs;

    /// <summary>A time before the last look that found no frame, where an edge is awaited.</summary>
    public long NotReadyUs { get; set; } = Never;

    /// <summary>Before a night's first run.</summary>
    public void Prepare(Detector detector)
    {
        _detector = detector;
        _request = driver.Request;
        _frame = driver.Frame;
        _isPlain = derivation.IsPlain;
        driver.GetStatusMasks(derivation.Channels, out _firstMask, out _secondMask);
    }

    /// <summary>Follows the frame that the driver has just accepted.</summary>
    public void Begin(long firstSample, int samples, SampleTiming timing)
    {
        _firstSample = firstSample;
        _faults = derivation.Faults;
        _isBare = _isPlain && _faults == SignalFaults.None && !raw.IsOn;
        _first = _frame[0];
        _second = _frame[1];
        _periodUs = timing.PeriodUs;
        _startUs = _lateUs = timing.DueUs - SampleTiming.LargestCorrectionUs;
        _endUs = _lateUs + (samples * _periodUs);
        _attemptsLeft = SampleTiming.MostAttempts;
    }

    /// <summary>Returns the samples that it took.</summary>
    public int End()
    {
        int taken = Taken;
        _startUs = _endUs = _lateUs;
        _attemptsLeft = 0;
        _inlet = null;
        return taken;
    }

    /// <summary>Whether the next sample is near, or its edge is awaited.</summary>
    public bool WantsQuiet(long nowUs) =>
        (nowUs > _lateUs - _leastSpareUs || _lateUs >= _endUs) && nowUs - _lateUs < NominalUs;

    /// <summary>Handles the converter's next sample, if it is ready.</summary>
    public Intake Take()
    {
        if (_lateUs >= _endUs)
        {
            return _attemptsLeft == 0 ? Intake.NoRun : AwaitEdge();
        }

        if (_dataReady.IsHigh)
        {
            return Intake.Nothing;
        }

        ushort[] frame = _frame;
        _bus.Transfer(_request, frame);
        long readUs = clock.Microseconds;
        if (readUs >= (_lateUs += _periodUs) || ((frame[0] != _first || frame[1] != _second) && !TakeStatus()))
        {
            return Reject(readUs);
        }

        if (_inlet == null)
        {
            return Deliver(readUs);
        }

        // Channel 1 as Ads1299Driver.CodeAt would give it.
        if (_inlet.Take(((sbyte)frame[2] << 16) | (frame[2] & 0xFF00) | (frame[3] & 0xFF)))
        {
            _inlet = null;
            backlog.AddRest();
        }

        return Intake.Direct;
    }

    private Intake Deliver(long readUs)
    {
        int code = _isPlain ? Ads1299Driver.CodeAt(_frame, Ads1299Driver.FirstCode) : derivation.Read();
        if (!_isBare && !TryDress())
        {
            return Reject(readUs);
        }

        if (backlog.Count != 0)
        {
            backlog.Add(code);
            return _lateUs - readUs > _leastSpareUs ? Intake.Prompt : Intake.Read;
        }

        if (_detector!.Take(code))
        {
            backlog.AddRest();
        }
        else if (_isBare)
        {
            _inlet = _detector;
        }

        return Intake.Direct;
    }

    // False if the status differs from the last in a bit that means something.
    private bool TakeStatus()
    {
        bool isSame = (((_first ^ _frame[0]) & _firstMask) | ((_second ^ _frame[1]) & _secondMask)) == 0;
        _first = _frame[0];
        _second = _frame[1];
        return isSame;
    }

    // What a derivation, a fault and raw streaming add to a sample. False if it has reached a rail or left one.
    private bool TryDress()
    {
        if (!_isPlain && derivation.IsRailed != (_faults >= SignalFaults.Railed))
        {
            return false;
        }

        if (raw.IsOn)
        {
            raw.Add(_firstSample + ((_lateUs - _startUs) / _periodUs) - 1);
        }

        if (_faults == SignalFaults.None)
        {
            return true;
        }

        if (backlog.Count == 0)
        {
            _detector!.Flag(_faults);
        }
        else
        {
            backlog.AddFaults(_faults);
        }

        return true;
    }

    // Samples that were waiting are only queued here, so that even a slow loop gets ahead and sees the next one come.
    private Intake AwaitEdge()
    {
        // The clock comes first, since a pause may follow the look.
        long beforeUs = clock.Microseconds;
        if (_dataReady.IsHigh)
        {
            NotReadyUs = beforeUs;
            return Intake.Nothing;
        }

        _bus.Transfer(_request, _frame);
        long readUs = clock.Microseconds, spareUs = (_lateUs += _periodUs) - readUs;
        int code = derivation.Read();
        if (readUs - NotReadyUs <= SampleTiming.WidestEdgeUs || --_attemptsLeft == 0
            || spareUs <= 0 || spareUs > 5 * NominalUs / 4 || !TakeStatus() || !TryDress())
        {
            return Reject(readUs);
        }

        NotReadyUs = Never;
        _inlet = null;
        backlog.Add(code);
        return Intake.Read;
    }

    private Intake Reject(long readUs)
    {
        _lateUs -= _periodUs;
        driver.ReadMicroseconds = readUs;
        return Intake.Unusual;
    }
}

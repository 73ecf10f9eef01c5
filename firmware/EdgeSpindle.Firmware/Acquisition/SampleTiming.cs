using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Numbers samples by the clock, since the converter numbers none. Its phase and period, which may be 2.5 % off, are
/// taken only from edges of DRDY that the loop was seen to wait for. When a sample happened to be read never moves
/// them, so no pause can make time slip: a sample that gets the wrong number is made up for at the next edge.
/// </summary>
internal sealed class SampleTiming
{
    /// <summary>What <see cref="Count"/> returns for a sample whose number is given away already.</summary>
    public const int Repeated = -1;

    /// <summary>For how many samples in a row an edge is waited for.</summary>
    public const int MostAttempts = 8;

    /// <summary>How far an edge may move the phase. A sample read this close to the next one is late.</summary>
    public const int LargestCorrectionUs = NominalUs / 8;

    /// <summary>A look without a sample, and a read at most this long after it, show an edge.</summary>
    public const int WidestEdgeUs = 3 * NominalUs / 4;

    private const int NominalUs = 1_000_000 / Sampling.RateHz;
    private const int ToleranceUs = NominalUs / 20;
    private const int ShortestRun = 4, LongestRun = 250, RunAfterFailure = 32, MostJumps = 6;

    // The period has this many fractional bits, and is measured over one to two spans of this many samples.
    private const int FractionBits = 10, SpanSamples = 4096, ShortestSpan = 16;
    private const int Largest = LargestCorrectionUs << FractionBits;

    private int _period = NominalUs << FractionBits;
    private long _due, _spanStart, _nextSpanStart;
    private int _spanSamples, _nextSpanSamples, _measuredOver = ShortestSpan, _samplesToEdge, _jumps;
    private bool _hasPhase, _hasSpan, _seesEdges, _comesEarly;

    /// <summary>Whether a sample has come since <see cref="Reset"/>.</summary>
    public bool HasStarted { get; private set; }

    /// <summary>When the next sample will be ready.</summary>
    public long DueUs => _due >> FractionBits;

    public int PeriodUs => (_period + (1 << (FractionBits - 1))) >> FractionBits;

    /// <summary>Whether the loop should do nothing but wait for the next sample.</summary>
    public bool WantsEdge => _samplesToEdge <= 0;

    /// <summary>How many samples <see cref="CountRoutine"/> may stand in for: none if DRDY seems stuck low.</summary>
    public int RoutineSamples => !_comesEarly && _samplesToEdge > 0 ? _samplesToEdge : 0;

    /// <summary>Time starts with the next sample, whenever that comes.</summary>
    public void Reset()
    {
        HasStarted = false;
        ForgetPhase();
    }

    /// <summary>The converter has been restarted: time goes on, at another phase.</summary>
    public void ForgetPhase()
    {
        _hasPhase = _hasSpan = _seesEdges = false;
        _samplesToEdge = 0;
    }

    /// <summary>Whether a sample that was read at this time may have come after a loss.</summary>
    public bool IsLate(long readUs) => HasStarted && (readUs << FractionBits) - _due >= _period - Largest;

    /// <summary>Takes a sample, and returns how many were lost before it, or <see cref="Repeated"/>.</summary>
    /// <param name="readUs">A time just after it was read.</param>
    /// <param name="notReadyUs">A time before the last look that did not find it ready.</param>
    public int Count(long readUs, long notReadyUs)
    {
        bool isEdge = _samplesToEdge <= 0 && readUs - notReadyUs <= WidestEdgeUs;
        long time = (isEdge ? readUs - ((readUs - notReadyUs) >> 1) : readUs) << FractionBits;
        if (!HasStarted)
        {
            HasStarted = true;
            _due = time;
        }

        long late = time - _due;
        if (late < -(_hasPhase ? _period >> 1 : _period))
        {
            _samplesToEdge = _seesEdges && _samplesToEdge > 0 ? 0 : _samplesToEdge;
            _comesEarly = true;
            return Repeated;
        }

        // An edge takes the nearest number. Any other sample may have waited for up to a period.
        int lost = late < 0 ? 0 : (int)((isEdge ? late + (_period >> 1) : late) / _period);
        Skip(lost);
        if (isEdge)
        {
            Follow(time);
        }
        else if (--_samplesToEdge < -MostAttempts)
        {
            _samplesToEdge = RunAfterFailure;
            _seesEdges = false;
        }
        else if (_seesEdges && _samplesToEdge > 0 && IsDoubtful(time - _due, lost))
        {
            _samplesToEdge = 0;
        }

        Advance(1);
        return lost;
    }

    /// <summary>Takes a run of samples of which none was late.</summary>
    public void CountRoutine(int samples)
    {
        _samplesToEdge -= samples;
        Advance(samples);
    }

    /// <summary>Gives up on the samples whose successor is due by now, and returns how many they are.</summary>
    public int CountOverdue(long nowUs)
    {
        long late = (nowUs << FractionBits) - _due;
        int lost = !HasStarted || late < 0 ? 0 : (int)(late / _period);
        Skip(lost);
        _samplesToEdge = 0;
        return lost;
    }

    private bool IsDoubtful(long late, int lost) =>
        late >= _period - Largest || (lost != 0 && (late < Largest || lost > ShortestRun));

    private void Skip(int lost)
    {
        // A loss this long may be miscounted, and so must not go into the period.
        _hasSpan = _hasSpan && lost <= ShortestRun + (_measuredOver >> 2);
        Advance(lost);
    }

    private void Advance(int samples)
    {
        _due += (long)samples * _period;
        _spanSamples += samples;
        _nextSpanSamples += samples;
    }

    private void Follow(long edge)
    {
        // One edge that an interrupt has blurred must not move the phase far. A true jump is followed in steps.
        long error = edge - _due;
        bool isJump = _hasPhase && (error > Largest || error < -Largest);
        _due += !isJump ? error : error > 0 ? Largest : -Largest;
        _hasPhase = _seesEdges = true;
        _comesEarly = false;

        // Jumps that go on mean that the period is wrong.
        _jumps = isJump ? _jumps + 1 : 0;
        if (_jumps == MostJumps)
        {
            _hasPhase = _hasSpan = false;
            _measuredOver = ShortestSpan;
        }

        if (_hasSpan)
        {
            Measure();
        }
        else if (!isJump)
        {
            _hasSpan = true;
            _spanStart = _nextSpanStart = _due;
            _spanSamples = _nextSpanSamples = 0;
        }

        // The period's error times a run's length stays well below the blur of an edge.
        int run = isJump ? 0 : _measuredOver >> 2;
        _samplesToEdge = run < ShortestRun ? ShortestRun : run > LongestRun ? LongestRun : run;
    }

    private void Measure()
    {
        if (_spanSamples >= _measuredOver)
        {
            const int Least = (NominalUs - ToleranceUs) << FractionBits;
            const int Most = (NominalUs + ToleranceUs) << FractionBits;
            long period = (_due - _spanStart) / _spanSamples;
            _period = period < Least ? Least : period > Most ? Most : (int)period;
            _measuredOver = _spanSamples < SpanSamples ? _spanSamples : SpanSamples;
        }

        if (_nextSpanSamples >= SpanSamples)
        {
            _spanStart = _nextSpanStart;
            _spanSamples = _nextSpanSamples;
            _nextSpanStart = _due;
            _nextSpanSamples = 0;
        }
    }
}

using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Counts lost samples by the clock, since the converter numbers none. It follows the converter's phase, and measures
/// its period, which may be 2.5 % off, so that a long stall is counted rightly too.
/// </summary>
internal sealed class SampleTiming
{
    private const int NominalUs = 1_000_000 / Sampling.RateHz;
    private const int ToleranceUs = NominalUs / 20;
    private const long Never = long.MaxValue / 2;

    // The period is kept as the length of a window of 2^9 samples.
    private const int WindowBits = 9;
    private const int WindowSamples = 1 << WindowBits;

    private int _windowUs = NominalUs << WindowBits;
    private int _periodUs = NominalUs;
    private long _dueUs, _windowStartUs;
    private int _samplesToMeasure;
    private bool _isMeasured;

    /// <summary>Whether a sample has come since <see cref="Reset"/>.</summary>
    public bool HasStarted => _dueUs != Never;

    /// <summary>When the next sample will be ready.</summary>
    public long DueUs => _dueUs;

    /// <summary>After an awaited sample: the next one follows a loss if it comes this long after, or later.</summary>
    public int LateUs => 2 * _periodUs;

    /// <summary>How many samples <see cref="CountRoutine"/> may stand in for.</summary>
    public int RoutineSamples => _samplesToMeasure - 1;

    /// <summary>Time starts with the next sample, whenever that comes.</summary>
    public void Reset()
    {
        _dueUs = Never;
        DropWindow();
    }

    /// <summary>Takes a sample that was read now, and returns how many were lost before it.</summary>
    /// <param name="nowUs">When it was read.</param>
    /// <param name="wasAwaited">The loop was idle just before, so the sample has only just become ready.</param>
    public int Count(long nowUs, bool wasAwaited)
    {
        int lost = 0;
        if (nowUs - _dueUs >= _periodUs)
        {
            lost = CountOverdue(nowUs);
        }
        else if (wasAwaited || nowUs < _dueUs)
        {
            _dueUs = nowUs;
        }

        if (--_samplesToMeasure == 0)
        {
            Measure();
        }

        _dueUs += _periodUs;
        return lost;
    }

    /// <summary>Takes a run of samples that were all awaited and none late. The last was read at this time.</summary>
    public void CountRoutine(int samples, long lastUs)
    {
        _samplesToMeasure -= samples;
        _dueUs = lastUs + _periodUs;
    }

    /// <summary>Gives up on the samples whose successor is due by now, and returns how many they are.</summary>
    public int CountOverdue(long nowUs)
    {
        if (nowUs <= _dueUs)
        {
            return 0;
        }

        long lost = ((nowUs - _dueUs) << WindowBits) / _windowUs;
        _dueUs += (lost * _windowUs) >> WindowBits;
        DropWindow();
        return (int)lost;
    }

    // A loop that has just been held up does not know the phase well, so the next window starts a little later.
    private void DropWindow()
    {
        _windowStartUs = Never;
        _samplesToMeasure = 16;
    }

    private void Measure()
    {
        long windowUs = _dueUs - _windowStartUs;
        if (windowUs > (NominalUs - ToleranceUs) << WindowBits && windowUs < (NominalUs + ToleranceUs) << WindowBits)
        {
            _windowUs += ((int)windowUs - _windowUs) / (_isMeasured ? 4 : 1);
            _periodUs = (_windowUs + (WindowSamples / 2)) >> WindowBits;
            _isMeasured = true;
        }

        _windowStartUs = _dueUs;
        _samplesToMeasure = WindowSamples;
    }
}

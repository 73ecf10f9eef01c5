namespace EdgeSpindle.Core.Checks;

/// <summary>
/// Recognises heartbeats in a signal at 100 Hz: sharp peaks of one polarity that stand alone, at a steady pace of 35
/// to 150 a minute. Sharpness is the second difference over 20 ms, which suits an R wave and keeps little of the EEG.
/// Samples within ±2^27 overflow nothing, since sharpness is limited to 2^16.
/// </summary>
internal sealed class BeatFinder
{
    /// <summary>Reduces a count of samples to an index of <see cref="Samples"/>.</summary>
    public const int Mask = 15;

    /// <summary>A beat's peak falls into one of so many parts of a sample period.</summary>
    public const int Phases = 6;

    /// <summary>A beat is known at most so many samples after its peak.</summary>
    public const int MostLag = 6;

    private const int ShortestPeriod = 40, LongestPeriod = 170;
    private const int MostSharpness = 1 << 16;

    // The sharpness of an R wave of about 10 µV.
    private const int LeastSharpness = 180;

    // The mean sharpness has a time constant of 2^6 blocks.
    private const int MeanBits = 6;

    // Each beat in time adds one to the trust, and each stray peak takes one.
    private const int SureTrust = 12, MostTrust = 40;

    // Fainter beats do little harm, and the EEG's own peaks come close to them.
    private const int SureOverMean = 5;

    private readonly int[] _x = new int[Mask + 1];
    private int _count, _meanSum, _mostUsual, _threshold;
    private int _peak, _peakSize, _peakAt;
    private int _lastBeat, _period, _sign, _trust;

    /// <summary>The last samples.</summary>
    public int[] Samples => _x;

    /// <summary>The samples taken. It wraps, so only differences count.</summary>
    public int Count => _count;

    /// <summary>Whether the signal holds ECG.</summary>
    public bool IsSure { get; private set; }

    /// <summary>Whether the last beat is recent.</summary>
    public bool IsBeating => _count - _lastBeat <= LongestPeriod;

    /// <summary>The typical sharpness of a beat.</summary>
    public int Typical { get; private set; }

    /// <summary>The mean sharpness of the signal between beats.</summary>
    public int Mean => _meanSum >> MeanBits;

    /// <summary>Where the last beat peaked.</summary>
    public int BeatAt => _lastBeat;

    /// <summary>In which of the <see cref="Phases"/>.</summary>
    public int BeatPhase { get; private set; }

    /// <summary>How sharp it was.</summary>
    public int BeatSize { get; private set; }

    public void Reset()
    {
        _count = _peakSize = _lastBeat = _trust = 0;
        _threshold = _mostUsual = MostSharpness;
        _meanSum = LeastSharpness << MeanBits;
        IsSure = false;
    }

    /// <summary>Takes a block, and says whether a peak has ended. <see cref="JudgePeak"/> must follow then.</summary>
    public bool Add(int first, int second)
    {
        int[] x = _x;
        int at = _count & Mask, middle = (at - 2) & Mask, before = (at - 4) & Mask;
        _count += 2;
        int early = (2 * x[middle]) - x[before] - (x[at] = first);
        int late = (2 * x[middle + 1]) - x[before + 1] - (x[at + 1] = second);
        int size = late < 0 ? -late : late;
        if (size > _threshold || early > _threshold || -early > _threshold || _peakSize != 0)
        {
            return FollowPeak(early, late);
        }

        _meanSum += (size < _mostUsual ? size : _mostUsual) - (_meanSum >> MeanBits);
        if (at == 0)
        {
            Review();
        }

        return false;
    }

    /// <summary>Says whether the peak that has ended is a beat of sure ECG.</summary>
    public bool JudgePeak()
    {
        bool isBeat = Judge(_peakAt - _lastBeat, _peak < 0 ? -1 : 1);
        if (isBeat)
        {
            _lastBeat = _peakAt;
            BeatSize = _peakSize;
            BeatPhase = PhaseAt(_peakAt);
        }

        _peakSize = 0;
        Review();
        return isBeat && IsSure;
    }

    private static int Size(int value) =>
        value > MostSharpness || value < -MostSharpness ? MostSharpness : value < 0 ? -value : value;

    private bool FollowPeak(int early, int late)
    {
        int earlySize = Size(early), lateSize = Size(late);
        _meanSum += (lateSize < _mostUsual ? lateSize : _mostUsual) - (_meanSum >> MeanBits);
        if (_trust > 1)
        {
            // An S wave may be as sharp as the R wave before it, so only the known direction counts.
            earlySize = early < 0 == _sign < 0 ? earlySize : 0;
            lateSize = late < 0 == _sign < 0 ? lateSize : 0;
            if (_peakSize == 0 && earlySize <= _threshold && lateSize <= _threshold)
            {
                return false;
            }
        }

        if (earlySize > _peakSize || lateSize > _peakSize)
        {
            bool isLate = lateSize > earlySize;
            _peak = isLate ? late : early;
            _peakSize = isLate ? lateSize : earlySize;
            _peakAt = _count - (isLate ? 3 : 4);
            return false;
        }

        return true;
    }

    /// <summary>Whether a peak counts as a beat, and what it does to the trust.</summary>
    private bool Judge(int interval, int sign)
    {
        if (interval < 12)
        {
            return false;
        }

        if (_trust == 0)
        {
            // Any peak may be the first, and any like it the second.
            bool isLike = sign == _sign && 2 * _peakSize > Typical && _peakSize < 2 * Typical;
            _trust = isLike && interval >= ShortestPeriod && interval <= LongestPeriod ? 1 : 0;
            _period = interval;
            _sign = sign;
            Typical = _peakSize;
            return true;
        }

        if (sign != _sign || _peakSize > 2 * Typical || 5 * interval < 3 * _period)
        {
            _trust--;
            return false;
        }

        if (5 * Size(interval - _period) <= _period && interval >= ShortestPeriod && interval <= LongestPeriod)
        {
            _trust += _trust < MostTrust ? 1 : 0;
            _period += (interval - _period) / 2;
            Typical += (_peakSize - Typical) / 8;
        }
        else
        {
            _trust--;
        }

        return true;
    }

    /// <summary>The vertex of the parabola through the sharpness at a peak and beside it.</summary>
    private int PhaseAt(int at)
    {
        long before = Sharpness(at - 1), after = Sharpness(at + 1), bend = (2 * Sharpness(at)) - before - after;
        long phase = bend <= 0 ? 0 : Phases * (bend + after - before) / (2 * bend);
        return phase < 0 ? 0 : phase >= Phases ? Phases - 1 : (int)phase;
    }

    private long Sharpness(int at) => _sign * ((2 * _x[at & Mask]) - _x[(at - 2) & Mask] - _x[(at + 2) & Mask]);

    /// <summary>Sets the threshold, and lets the trust fade while no beat comes.</summary>
    private void Review()
    {
        if (_count - _lastBeat > 3 * LongestPeriod / 2)
        {
            _lastBeat = _count - LongestPeriod - 1;
            _trust = _trust > 2 ? _trust - 2 : 0;
        }

        int mean = Mean;
        _mostUsual = (3 * mean) + 8;
        IsSure = IsSure ? _trust > 0 && Typical > (SureOverMean - 1) * mean
            : _trust >= SureTrust && Typical > SureOverMean * mean;
        int least = 7 * mean / 2 > LeastSharpness ? 7 * mean / 2 : LeastSharpness;
        int ofBeats = _trust == 0 ? 0 : 5 * Typical / 8;
        _threshold = IsSure || ofBeats > least ? ofBeats : least;
    }
}

using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// Measures a finished spindle in the recent EEG, in slices, through a fourth-order Butterworth filter for 11 to 16 Hz
/// (Q13; it gains at most 1.9) that runs only here. Frequency is the mean over half-waves, between interpolated zero
/// crossings and weighted by their height, so the faint ends count little.
/// </summary>
public sealed class SpindleMeter
{
    // In samples at 100 Hz: the filter's delay at its centre, and how long before a spindle it is started.
    private const int FilterDelay = 9, SettlingSamples = 32;

    private const int SampleCost = 160;
    private const int Half = 1 << 12;
    private const int CrossingBits = 8;
    private const int NoCrossing = int.MinValue;
    private readonly short[] _eeg;
    private int _start, _length, _done;
    private int _stage1, _stage2, _sigma1, _sigma2;
    private int _peak, _previousPeak, _swing, _lowest, _highest, _crossing;
    private int _weight;
    private long _weightedHalfPeriods;

    /// <summary>A meter for spindles in <see cref="BandBank.Eeg"/>.</summary>
    public SpindleMeter(short[] eeg) => _eeg = eeg;

    /// <summary>Whether the results are complete.</summary>
    public bool IsDone => _done == _length;

    /// <summary>The mean frequency; 0 if the stretch holds no half-wave.</summary>
    public int FrequencyCentiHz
    {
        get
        {
            const int CentiHzAtOneSample = FrontEnd.EegRateHz * 100 / 2;
            long centiHz = _weightedHalfPeriods == 0
                ? 0
                : (((long)_weight * CentiHzAtOneSample) << CrossingBits) / _weightedHalfPeriods;
            return centiHz < 2499 ? (int)centiHz : 2499;
        }
    }

    /// <summary>
    /// The largest peak-to-peak swing in the sigma band, with the filter's loss at that frequency undone.
    /// </summary>
    public int AmplitudeDeciUv
    {
        get
        {
            // A fourth-order band-pass has gain (1 + w^4)^-1/2, where w is the detuning, ±1 at the band's edges.
            int centiHz = FrequencyCentiHz;
            centiHz = centiHz < 1100 ? 1100 : centiHz > 1600 ? 1600 : centiHz;
            int detuningQ8 = (((centiHz * centiHz) - (1100 * 1600)) << 8) / (centiHz * 500);
            int squareQ8 = (detuningQ8 * detuningQ8) >> 8;
            int lossQ8 = 256 + ((squareQ8 * squareQ8 * 110) >> 16);
            return ToDeciUv((_swing * lossQ8) >> 8);
        }
    }

    /// <summary>The range of the EEG itself.</summary>
    public int BroadbandDeciUv => ToDeciUv(_highest > _lowest ? _highest - _lowest : 0);

    /// <summary>Begins on <paramref name="length"/> samples from a position in the EEG.</summary>
    public void Start(int start, int length)
    {
        _start = start;
        _length = length;
        _done = -SettlingSamples;
        _stage1 = _stage2 = _sigma1 = _sigma2 = _peak = _previousPeak = _swing = _weight = 0;
        _weightedHalfPeriods = 0;
        _lowest = DriftFilter.Limit;
        _highest = -DriftFilter.Limit;
        _crossing = NoCrossing;
    }

    /// <summary>Works for about <paramref name="budget"/> IL instructions, and returns how many are left.</summary>
    public int Run(int budget)
    {
        short[] eeg = _eeg;
        for (; budget > 0 && _done < _length; _done++, budget -= SampleCost)
        {
            int at = _start + _done;
            int step = eeg[(at + FilterDelay) & BandBank.EegMask] - eeg[(at + FilterDelay - 2) & BandBank.EegMask];
            int stage = (Half + (1161 * step) + (8428 * _stage1) - (6414 * _stage2)) >> 13;
            int previous = _sigma1;
            int value = (Half + (1161 * (stage - _stage2)) + (11104 * previous) - (6710 * _sigma2)) >> 13;
            _stage2 = _stage1;
            _stage1 = stage;
            _sigma2 = previous;
            _sigma1 = value;
            if (_done < 0)
            {
                continue;
            }

            int level = eeg[at & BandBank.EegMask];
            _lowest = level < _lowest ? level : _lowest;
            _highest = level > _highest ? level : _highest;
            if ((value ^ previous) < 0)
            {
                EndHalfWave((_done << CrossingBits) - ((value << CrossingBits) / (value - previous)));
            }

            value = value < 0 ? -value : value;
            _peak = value > _peak ? value : _peak;
        }

        return budget;
    }

    private static int ToDeciUv(int eegUnits)
    {
        long deciUv =
            (((long)eegUnits << DriftFilter.UnitShift) * (Sampling.FullScaleUv * 10)) / Sampling.FullScaleCode;
        return deciUv < short.MaxValue ? (int)deciUv : short.MaxValue;
    }

    private void EndHalfWave(int crossing)
    {
        if (_crossing != NoCrossing)
        {
            _weight += _peak;
            _weightedHalfPeriods += (long)_peak * (crossing - _crossing);
        }

        _swing = _peak + _previousPeak > _swing ? _peak + _previousPeak : _swing;
        _previousPeak = _peak;
        _peak = 0;
        _crossing = crossing;
    }
}

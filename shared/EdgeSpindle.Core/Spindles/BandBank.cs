using System;

namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// The energy of each <see cref="Band"/> in every block of two samples at 100 Hz, from filters chosen for little
/// delay. Input within ±2^13, coefficients Q13, rounded. The resonator gains less than 2 on any input and the second
/// difference 4, so every square fits 32 bits.
/// </summary>
public sealed class BandBank
{
    /// <summary>The delay of the sigma envelope, in samples at 100 Hz.</summary>
    public const int SigmaDelay = 7;

    /// <summary>Reduces a position to an index of <see cref="Eeg"/>.</summary>
    public const int EegMask = 511;

    private const int Half = 1 << 12;
    private const int CombSamples = 8;
    private readonly short[] _eeg = new short[EegMask + 1];
    private readonly BandHistory _history;
    private int _next, _last, _step1, _step2, _sigma1, _sigma2;
    private long _activity;

    /// <summary>A bank that adds its energies to this history.</summary>
    public BandBank(BandHistory history) => _history = history;

    /// <summary>The last five seconds of input, in the units of <see cref="Dsp.DriftFilter"/>.</summary>
    public short[] Eeg => _eeg;

    /// <summary>The index after the newest sample.</summary>
    public int Next => _next;

    /// <summary>Forgets all input.</summary>
    public void Reset()
    {
        Array.Clear(_eeg, 0, _eeg.Length);
        _last = _step1 = _step2 = _sigma1 = _sigma2 = 0;
        _activity = 0;
    }

    /// <summary>Filters a block, and says whether sigma stands above the gate for alerts.</summary>
    public bool Filter(int first, int second)
    {
        short[] eeg = _eeg;
        int at = _next;
        eeg[at] = (short)first;
        eeg[at + 1] = (short)second;
        _next = (at + 2) & EegMask;
        at = (at - CombSamples) & EegMask;

        // Resonating on the steps, which are nearly white, keeps slow waves out without a second pair of poles.
        int firstStep = first - _last;
        int secondStep = second - first;
        int a = (Half + (1248 * (firstStep - _step2)) + (9768 * _sigma1) - (6213 * _sigma2)) >> 13;
        int b = (Half + (1248 * (secondStep - _step1)) + (9768 * a) - (6213 * _sigma1)) >> 13;
        int firstBend = firstStep - _step1;
        int secondBend = secondStep - firstStep;
        int firstRest = first - eeg[at];
        int secondRest = second - eeg[at + 1];
        int change = firstStep + secondStep;
        _activity += change * change;
        _last = second;
        _step2 = firstStep;
        _step1 = secondStep;
        _sigma2 = a;
        _sigma1 = b;

        // For two samples of a sine, a² + b² - 2ab cos(w) is the same at every phase: an envelope with no smoothing.
        return _history.Add(
            (a * (a - ((11 * b) >> 3))) + (b * b),
            (firstRest * firstRest) + (secondRest * secondRest),
            (long)(firstBend * firstBend) + (secondBend * secondBend));
    }

    /// <summary>The squared change over two samples, summed since the last call. Zero on a flat line.</summary>
    public long TakeActivity()
    {
        // One sample of each block stands for both.
        long activity = 2 * _activity;
        _activity = 0;
        return activity;
    }
}

namespace EdgeSpindle.Core.Stages;

/// <summary>
/// One level of a running Daubechies-4 transform (8 taps, orthonormal), which feeds the next. Coefficients Q14, sums
/// rounded. One 64-bit product serves both filters: the low-pass sums in the upper 32 bits, and the high-pass in the
/// lower. Safe for input within ±2^16; four levels raise ±2^13 to less than that.
/// </summary>
internal sealed class WaveletLevel
{
    private const int TapBits = 14;
    private const long Upper = 1L << 32;
    private const long Tap0 = (-174 * Upper) - 3775, Tap1 = (539 * Upper) + 11712;
    private const long Tap2 = (505 * Upper) - 10336, Tap3 = (-3065 * Upper) - 458;
    private const long Tap4 = (-458 * Upper) + 3065, Tap5 = (10336 * Upper) + 505;
    private const long Tap6 = (11712 * Upper) - 539, Tap7 = (3775 * Upper) - 174;
    private const long Halves = (Upper + 1) << (TapBits - 1);

    private readonly WaveletBand _detail;
    private readonly WaveletBand _approximation;
    private readonly WaveletLevel? _next;

    // What the past samples add to each of the next three outputs.
    private long _ahead1 = Halves, _ahead2 = Halves, _ahead3 = Halves;
    private long _waiting;
    private bool _isWaiting;

    /// <summary>
    /// The level without a <paramref name="next"/> counts its approximation instead of passing it on.
    /// </summary>
    public WaveletLevel(WaveletBand detail, WaveletBand approximation, WaveletLevel? next)
    {
        _detail = detail;
        _approximation = approximation;
        _next = next;
    }

    public void Reset()
    {
        _ahead1 = _ahead2 = _ahead3 = Halves;
        _isWaiting = false;
        _next?.Reset();
    }

    /// <summary>Takes two samples, and returns how many levels had work to do.</summary>
    public int Add(long x1, long x0)
    {
        long sums = _ahead1 + (x0 * Tap0) + (x1 * Tap1);
        _ahead1 = _ahead2 + (x0 * Tap2) + (x1 * Tap3);
        _ahead2 = _ahead3 + (x0 * Tap4) + (x1 * Tap5);
        _ahead3 = Halves + (x0 * Tap6) + (x1 * Tap7);
        _detail.Add((int)((sums << 32) >> (32 + TapBits)));

        // A negative lower half has borrowed one from the upper, which this gives back.
        long smooth = (sums - int.MinValue) >> (32 + TapBits);
        if (_isWaiting)
        {
            _isWaiting = false;
            return 1 + _next!.Add(_waiting, smooth);
        }

        if (_next == null)
        {
            _approximation.Add((int)smooth);
            return 1;
        }

        _isWaiting = true;
        _waiting = smooth;
        return 1;
    }
}

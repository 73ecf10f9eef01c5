namespace EdgeSpindle.Core.Stages;

/// <summary>
/// One level of a running Daubechies-4 transform (8 taps, orthonormal), which feeds the next. Coefficients Q14,
/// 32-bit sums, rounded. Safe for input within ±2^16; four levels raise ±2^13 to less than that.
/// </summary>
internal sealed class WaveletLevel
{
    private const int Half = 1 << 13;
    private readonly WaveletBand _detail;
    private readonly WaveletBand _approximation;
    private readonly WaveletLevel? _next;
    private int _x2, _x3, _x4, _x5, _x6, _x7;
    private int _waiting;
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
        _x2 = _x3 = _x4 = _x5 = _x6 = _x7 = 0;
        _isWaiting = false;
        _next?.Reset();
    }

    /// <summary>Takes two samples, and returns how many levels had work to do.</summary>
    public int Add(int x1, int x0)
    {
        _detail.Add((Half - (3775 * x0) + (11712 * x1) - (10336 * _x2) - (458 * _x3)
            + (3065 * _x4) + (505 * _x5) - (539 * _x6) - (174 * _x7)) >> 14);
        int smooth = (Half - (174 * x0) + (539 * x1) + (505 * _x2) - (3065 * _x3)
            - (458 * _x4) + (10336 * _x5) + (11712 * _x6) + (3775 * _x7)) >> 14;
        _x7 = _x5;
        _x6 = _x4;
        _x5 = _x3;
        _x4 = _x2;
        _x3 = x1;
        _x2 = x0;

        if (_next == null)
        {
            _approximation.Add(smooth);
            return 1;
        }

        _isWaiting = !_isWaiting;
        if (_isWaiting)
        {
            _waiting = smooth;
            return 1;
        }

        return 1 + _next.Add(_waiting, smooth);
    }
}

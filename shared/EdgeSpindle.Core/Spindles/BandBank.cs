namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// Butterworth filters for each <see cref="Band"/> at 100 Hz, and the energy of their output. Input within ±2^13,
/// coefficients Q13, 32-bit sums, rounded. No filter gains more than 1.9 on any input, so neither the filters nor eight
/// squares can overflow. Two samples a call, so that no state needs shifting.
/// </summary>
public sealed class BandBank
{
    /// <summary>The number of bands.</summary>
    public const int Bands = 4;

    /// <summary>The delay of the sigma band at its centre, in samples at 100 Hz.</summary>
    public const int SigmaDelay = 9;

    private const int Half = 1 << 12;
    private int _x1, _x2, _stage1, _stage2, _sigma1, _sigma2, _onset1, _onset2, _low1, _low2, _high1, _high2;
    private int _sigmaEnergy, _onsetEnergy, _lowEnergy, _highEnergy;
    private long _activity;

    /// <summary>The sigma band at the earlier sample of the last pair.</summary>
    public int FirstSigma => _sigma2;

    /// <summary>The sigma band at the later sample of the last pair.</summary>
    public int SecondSigma => _sigma1;

    /// <summary>Forgets all input.</summary>
    public void Reset()
    {
        _x1 = _x2 = _stage1 = _stage2 = _sigma1 = _sigma2 = _onset1 = _onset2 = _low1 = _low2 = _high1 = _high2 = 0;
        _sigmaEnergy = _onsetEnergy = _lowEnergy = _highEnergy = 0;
        _activity = 0;
    }

    /// <summary>Filters two samples. At most four calls may pass between calls of <see cref="TakeEnergies"/>.</summary>
    public void Filter(int first, int second)
    {
        int firstStep = first - _x2;
        int secondStep = second - _x1;
        _activity += (firstStep * firstStep) + (secondStep * secondStep);

        int a = (Half + (1161 * firstStep) + (8428 * _stage1) - (6414 * _stage2)) >> 13;
        int b = (Half + (1161 * secondStep) + (8428 * a) - (6414 * _stage1)) >> 13;
        int c = (Half + (1161 * (a - _stage2)) + (11104 * _sigma1) - (6710 * _sigma2)) >> 13;
        int d = (Half + (1161 * (b - _stage1)) + (11104 * c) - (6710 * _sigma1)) >> 13;
        _stage2 = a;
        _stage1 = b;
        _sigma2 = c;
        _sigma1 = d;
        _sigmaEnergy += (c * c) + (d * d);

        a = (Half + (919 * firstStep) + (9696 * _onset1) - (6354 * _onset2)) >> 13;
        b = (Half + (919 * secondStep) + (9696 * a) - (6354 * _onset1)) >> 13;
        _onset2 = a;
        _onset1 = b;
        _onsetEnergy += (a * a) + (b * b);

        a = (Half + (1312 * firstStep) + (12674 * _low1) - (5567 * _low2)) >> 13;
        b = (Half + (1312 * secondStep) + (12674 * a) - (5567 * _low1)) >> 13;
        _low2 = a;
        _low1 = b;
        _lowEnergy += (a * a) + (b * b);

        a = (Half + (3381 * (first - _x1 - _x1 + _x2)) + (3639 * _high1) - (1693 * _high2)) >> 13;
        b = (Half + (3381 * (second - first - first + _x1)) + (3639 * a) - (1693 * _high1)) >> 13;
        _high2 = a;
        _high1 = b;
        _highEnergy += (a * a) + (b * b);

        _x2 = first;
        _x1 = second;
    }

    /// <summary>Hands over each band's sum of squares since the last call.</summary>
    /// <returns>The same sum for the input's change over two samples, which is zero on a flat line.</returns>
    public long TakeEnergies(int[] energies)
    {
        energies[(int)Band.Sigma] = _sigmaEnergy;
        energies[(int)Band.Onset] = _onsetEnergy;
        energies[(int)Band.Low] = _lowEnergy;
        energies[(int)Band.High] = _highEnergy;
        _sigmaEnergy = _onsetEnergy = _lowEnergy = _highEnergy = 0;
        long activity = _activity;
        _activity = 0;
        return activity;
    }
}

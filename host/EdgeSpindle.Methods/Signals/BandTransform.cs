using System.Numerics;

namespace EdgeSpindle.Methods.Signals;

/// <summary>From an analogue low-pass prototype to a digital band-pass, by the bilinear transform.</summary>
internal sealed class BandTransform(double lowHz, double highHz, double rateHz)
{
    private readonly double _low = Math.Tan(Math.PI * lowHz / rateHz);
    private readonly double _high = Math.Tan(Math.PI * highHz / rateHz);

    /// <summary>A root of the prototype gives one below and one above the centre.</summary>
    public Complex[] Roots(Complex root)
    {
        Complex half = root * (_high - _low) / 2;
        Complex offset = Complex.Sqrt((half * half) - (_low * _high));
        return [.. new[] { half + offset, half - offset }.OrderBy(s => s.Magnitude).Select(s => (1 + s) / (1 - s))];
    }

    /// <summary>The section with a gain of 1 at the band's centre. Each pair of roots is conjugate or real.</summary>
    public Biquad Section(Complex zero, Complex otherZero, Complex pole, Complex otherPole)
    {
        var section = new Biquad(
            1, -(zero + otherZero).Real, (zero * otherZero).Real, -(pole + otherPole).Real, (pole * otherPole).Real);
        double gain = 1 / section.GainAt(2 * Math.Atan(Math.Sqrt(_low * _high)));
        return section with { B0 = gain, B1 = gain * section.B1, B2 = gain * section.B2 };
    }
}

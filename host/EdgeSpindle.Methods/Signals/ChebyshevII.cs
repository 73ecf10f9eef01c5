using System.Numerics;

namespace EdgeSpindle.Methods.Signals;

/// <summary>Filters with a flat pass band and an even ripple in the stop bands.</summary>
public static class ChebyshevII
{
    /// <param name="order">Of the band-pass; a multiple of 4.</param>
    /// <param name="stopDb">The least attenuation in the stop bands.</param>
    /// <param name="lowHz">Where the lower stop band ends.</param>
    /// <param name="highHz">Where the upper stop band begins.</param>
    /// <param name="rateHz">Of the signal.</param>
    public static Biquad[] BandPass(int order, double stopDb, double lowHz, double highHz, double rateHz)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(order % 4, 0);
        int poles = order / 2;
        (double low, double high) = (Math.Tan(Math.PI * lowHz / rateHz), Math.Tan(Math.PI * highHz / rateHz));
        double centre = 2 * Math.Atan(Math.Sqrt(low * high));
        double spread = Math.Asinh(Math.Sqrt(Math.Pow(10, stopDb / 10) - 1)) / poles;
        List<Biquad> sections = [];
        for (int k = 0; k < poles / 2; k++)
        {
            (double sin, double cos) = Math.SinCos(Math.PI * ((2 * k) + 1) / (2 * poles));
            Complex[] zeros = ToBand(new Complex(0, 1 / cos));
            Complex[] peaks = ToBand(1 / new Complex(-Math.Sinh(spread) * sin, Math.Cosh(spread) * cos));
            foreach ((Complex zero, Complex pole) in zeros.Zip(peaks))
            {
                var section = new Biquad(1, -2 * zero.Real, 1, -2 * pole.Real, pole.Magnitude * pole.Magnitude);
                double gain = 1 / section.GainAt(centre);
                sections.Add(section with { B0 = gain, B1 = gain * section.B1, B2 = gain });
            }
        }

        return [.. sections];

        // A root of the low-pass prototype gives one below and one above the centre, by the bilinear transform.
        Complex[] ToBand(Complex root)
        {
            Complex half = root * (high - low) / 2;
            Complex offset = Complex.Sqrt((half * half) - (low * high));
            return [.. new[] { half + offset, half - offset }.OrderBy(s => s.Magnitude).Select(s => (1 + s) / (1 - s))];
        }
    }
}

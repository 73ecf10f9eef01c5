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
        var band = new BandTransform(lowHz, highHz, rateHz);
        double spread = Math.Asinh(Math.Sqrt(Math.Pow(10, stopDb / 10) - 1)) / poles;
        List<Biquad> sections = [];
        for (int k = 0; k < poles / 2; k++)
        {
            (double sin, double cos) = Math.SinCos(Math.PI * ((2 * k) + 1) / (2 * poles));
            Complex[] zeros = band.Roots(new Complex(0, 1 / cos));
            Complex[] peaks = band.Roots(1 / new Complex(-Math.Sinh(spread) * sin, Math.Cosh(spread) * cos));
            sections.AddRange(zeros.Zip(
                peaks, (zero, pole) => band.Section(zero, Complex.Conjugate(zero), pole, Complex.Conjugate(pole))));
        }

        return [.. sections];
    }
}

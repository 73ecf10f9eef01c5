using System.Numerics;

namespace EdgeSpindle.Methods.Signals;

/// <summary>Filters without ripple.</summary>
public static class Butterworth
{
    /// <summary>As SciPy's and MATLAB's <c>butter</c>: twice the order in poles, and 3 dB down at each edge.</summary>
    public static Biquad[] BandPass(int order, double lowHz, double highHz, double rateHz)
    {
        var band = new BandTransform(lowHz, highHz, rateHz);
        List<Biquad> sections = [];
        for (int k = 0; k < order / 2; k++)
        {
            (double sin, double cos) = Math.SinCos(Math.PI * ((2 * k) + 1) / (2 * order));
            sections.AddRange(
                band.Roots(new Complex(-sin, cos)).Select(pole => band.Section(1, -1, pole, Complex.Conjugate(pole))));
        }

        if (order % 2 == 1)
        {
            Complex[] poles = band.Roots(-1);
            sections.Add(band.Section(1, -1, poles[0], poles[1]));
        }

        return [.. sections];
    }
}

using System.Numerics;

namespace EdgeSpindle.Methods.Signals;

/// <summary>(B0 + B1/z + B2/z²) / (1 + A1/z + A2/z²).</summary>
public readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>A second-order Butterworth high-pass.</summary>
    public static Biquad HighPass(double cornerHz, double rateHz)
    {
        double k = Math.Tan(Math.PI * cornerHz / rateHz);
        double gain = 1 / (1 + (Math.Sqrt(2) * k) + (k * k));
        return new(gain, -2 * gain, gain, 2 * ((k * k) - 1) * gain, (1 - (Math.Sqrt(2) * k) + (k * k)) * gain);
    }

    /// <summary>Filters in place, forwards and then backwards, which squares the gain and cancels the phase.</summary>
    public static void FilterZeroPhase(IReadOnlyList<Biquad> sections, Span<float> samples)
    {
        for (int pass = 0; pass < 2 && !samples.IsEmpty; pass++)
        {
            new BiquadCascade(sections).Filter(samples);
            samples.Reverse();
        }
    }

    public double GainAt(double radiansPerSample)
    {
        Complex delay = Complex.FromPolarCoordinates(1, -radiansPerSample);
        return ((B0 + (delay * (B1 + (delay * B2)))) / (1 + (delay * (A1 + (delay * A2))))).Magnitude;
    }
}

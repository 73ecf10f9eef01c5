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
            foreach (Biquad section in sections)
            {
                section.Filter(samples);
            }

            samples.Reverse();
        }
    }

    public double GainAt(double radiansPerSample)
    {
        Complex delay = Complex.FromPolarCoordinates(1, -radiansPerSample);
        return ((B0 + (delay * (B1 + (delay * B2)))) / (1 + (delay * (A1 + (delay * A2))))).Magnitude;
    }

    /// <summary>Starts as if the first sample had always been there, so that an offset causes no transient.</summary>
    private void Filter(Span<float> samples)
    {
        double settled = samples[0] * (B0 + B1 + B2) / (1 + A1 + A2);
        double near = settled - (B0 * samples[0]);
        double far = (B2 * samples[0]) - (A2 * settled);
        foreach (ref float sample in samples)
        {
            double output = (B0 * sample) + near;
            near = (B1 * sample) - (A1 * output) + far;
            far = (B2 * sample) - (A2 * output);
            sample = (float)output;
        }
    }
}

using System.Numerics;

namespace EdgeSpindle.Methods.Ssa.Decomposition;

/// <summary>Amplitude · exp(-π ((n - Centre) / Scale)²) · cos(2π Frequency (n - Centre) + Phase).</summary>
/// <param name="Centre">In samples.</param>
/// <param name="Scale">In samples. The envelope is above half its height for 0.94 of it.</param>
/// <param name="Frequency">In cycles per sample.</param>
public sealed record GaborAtom(double Centre, double Scale, double Frequency)
{
    /// <summary>In scales to each side. The envelope is cut there, at 3.5e-6 of its height.</summary>
    public const int Reach = 2;

    public double Amplitude { get; init; }

    public double Phase { get; init; }

    /// <summary>The sum of its squares within the stretch that it was fitted to.</summary>
    public double Energy { get; init; }

    /// <summary>The samples that it reaches in a stretch, without the end.</summary>
    public (int First, int End) Support(int length) => (
        (int)Math.Clamp(Math.Ceiling(Centre - (Reach * Scale)), 0, length),
        (int)Math.Clamp(Math.Ceiling(Centre + (Reach * Scale)), 0, length));

    public double Envelope(int sample) => Math.Exp(-Math.PI * (sample - Centre) * (sample - Centre) / (Scale * Scale));

    public void AddTo(Span<double> samples, double gain = 1)
    {
        (int first, int end) = Support(samples.Length);
        for (int n = first; n < end; n++)
        {
            samples[n] += gain * Amplitude * Envelope(n) * Math.Cos((Math.Tau * Frequency * (n - Centre)) + Phase);
        }
    }

    /// <summary>This shape with the amplitude and phase that leave least of the samples.</summary>
    public GaborAtom FitTo(ReadOnlySpan<double> samples)
    {
        (int first, int end) = Support(samples.Length);
        Complex step = Complex.FromPolarCoordinates(1, Math.Tau * Frequency);
        Complex carrier = Complex.FromPolarCoordinates(1, Math.Tau * Frequency * (first - Centre));
        Complex product = 0, doubled = 0;
        double squares = 0;
        for (int n = first; n < end; n++, carrier *= step)
        {
            double envelope = Envelope(n);
            product += samples[n] * envelope * carrier;
            doubled += envelope * envelope * carrier * carrier;
            squares += envelope * envelope;
        }

        Complex weights = Weights(product, doubled, squares);
        return this with { Amplitude = weights.Magnitude, Phase = -weights.Phase, Energy = EnergyOf(product, weights) };
    }

    /// <summary>Least squares for g cos and g sin, as the real and the imaginary part.</summary>
    /// <param name="product">Σ x g exp(iθ).</param>
    /// <param name="doubled">Σ g² exp(2iθ).</param>
    /// <param name="squares">Σ g².</param>
    internal static Complex Weights(Complex product, Complex doubled, double squares)
    {
        double determinant =
            (squares * squares) - (doubled.Real * doubled.Real) - (doubled.Imaginary * doubled.Imaginary);

        // At 0 Hz, at half the rate and on one sample, the two are the same wave.
        return determinant > 1e-6 * squares * squares
            ? ((squares * product) - (doubled * Complex.Conjugate(product))) * (2 / determinant)
            : squares > 0 ? (product + (doubled * Complex.Conjugate(product) / squares)) / (2 * squares) : 0;
    }

    internal static double EnergyOf(Complex product, Complex weights) =>
        (product.Real * weights.Real) + (product.Imaginary * weights.Imaginary);
}

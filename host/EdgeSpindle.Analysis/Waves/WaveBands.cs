using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using EdgeSpindle.Core;
using FftFlat;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>
/// The slow and sigma bands of an <see cref="EpochWindow"/> as analytic signals at half its rate, without phase
/// shift: the real part is the filtered EEG, the magnitude its envelope. The bands are those of YASA's slow waves.
/// </summary>
internal sealed class WaveBands
{
    public const int RateHz = Sampling.RateHz / 2;
    public const int Length = EpochWindow.Length / 2;

    private readonly double[] _slowGains = Gains(0.3, 1.5, transitionHz: 0.2);
    private readonly double[] _sigmaGains = Gains(12, 16, transitionHz: 1.5);
    private readonly RealFourierTransform _forward = new(EpochWindow.Length);
    private readonly FastFourierTransform _inverse = new(Length);
    private readonly double[] _work = new double[EpochWindow.Length + 2];
    private double _startS;

    public Complex[] Slow { get; } = new Complex[Length];

    public Complex[] Sigma { get; } = new Complex[Length];

    /// <summary>A band's gain in each bin up to 20 Hz.</summary>
    public static double[] Gains(Func<double, double> gainAtHz) => [.. Enumerable
        .Range(0, 20 * EpochWindow.Length / Sampling.RateHz)
        .Select(bin => gainAtHz(bin * ((double)Sampling.RateHz / EpochWindow.Length)))];

    /// <summary>The magnitude, without the guards against overflow that cost ten times as much.</summary>
    public static double Envelope(Complex z) => Math.Sqrt((z.Real * z.Real) + (z.Imaginary * z.Imaginary));

    public double TimeS(int index) => _startS + (double)index / RateHz;

    public int IndexAt(double timeS) => (int)Math.Round((timeS - _startS) * RateHz);

    public void Filter(EpochWindow window)
    {
        _startS = window.StartS;
        Level(window.Samples, _work.AsSpan(0, EpochWindow.Length));
        _forward.Forward(_work);
        Pass(_slowGains, Slow);
        Pass(_sigmaGains, Sigma);
    }

    /// <summary>Gives any band of the last window.</summary>
    public void Pass(double[] gains, Complex[] band)
    {
        // An analytic signal has twice the positive frequencies. The inverse of half the length supplies that factor.
        ReadOnlySpan<Complex> spectrum = MemoryMarshal.Cast<double, Complex>(_work);
        Array.Clear(band);
        for (int bin = 0; bin < gains.Length; bin++)
        {
            band[bin] = gains[bin] * spectrum[bin];
        }

        _inverse.Inverse(band);
    }

    /// <summary>Takes out the steps that would ring: across gaps, and between the window's two ends.</summary>
    public static void Level(ReadOnlySpan<double> samples, Span<double> level)
    {
        samples.CopyTo(level);
        if (double.IsNaN(TensorPrimitives.Sum(samples)))
        {
            double height = level[0] = 0;
            for (int i = 1; i < samples.Length; i++)
            {
                double step = samples[i] - samples[i - 1];
                level[i] = height += double.IsNaN(step) ? 0 : step;
            }
        }

        double first = level[0], slope = (level[^1] - first) / (level.Length - 1);
        for (int i = 0; i < level.Length; i++)
        {
            level[i] -= first + (slope * i);
        }
    }

    /// <summary>1 in the band, falling to 0 outside it along a raised cosine.</summary>
    private static double[] Gains(double lowHz, double highHz, double transitionHz) =>
        Gains(hz => (1 + double.CosPi(Math.Clamp(Math.Max(lowHz - hz, hz - highHz) / transitionHz, 0, 1))) / 2);
}

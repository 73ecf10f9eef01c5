using System.Numerics;
using System.Numerics.Tensors;
using EdgeSpindle.Core;
using FftFlat;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>Welch's power spectrum of an epoch, from Hann windows of about 4 s that overlap by half.</summary>
internal sealed class EpochSpectrum
{
    public const double BinHz = (double)Sampling.RateHz / Segment;

    /// <summary>The bins that are kept: up to 25 Hz.</summary>
    public const int Bins = 103;

    private const int Segment = 1024;
    private const int Step = (Sampling.EpochSamples - Segment) / 13;

    // The mean square of a Hann window is 3/8. The 2 folds in the negative frequencies.
    private const double Scale = 2 / (3.0 / 8 * Segment * Sampling.RateHz);

    private readonly double[] _hann =
        [.. Enumerable.Range(0, Segment).Select(i => (1 - double.CosPi(2.0 * i / Segment)) / 2)];

    private readonly RealFourierTransform _transform = new(Segment);
    private readonly double[] _work = new double[Segment + 2];

    /// <summary>The root mean square between 0.5 and 25 Hz.</summary>
    public static double RmsUv(double[] power) => Math.Sqrt(power.Skip(2).Sum() * BinHz);

    /// <summary>µV² per Hz, from the segments that miss no sample; null if there is none.</summary>
    public double[]? Power(ReadOnlySpan<double> epoch)
    {
        double[] power = new double[Bins];
        int used = 0;
        for (int start = 0; start + Segment <= epoch.Length; start += Step)
        {
            used += TryAdd(epoch.Slice(start, Segment), power) ? 1 : 0;
        }

        foreach (ref double bin in power.AsSpan())
        {
            bin *= Scale / used;
        }

        return used == 0 ? null : power;
    }

    private bool TryAdd(ReadOnlySpan<double> segment, double[] power)
    {
        double sum = TensorPrimitives.Sum(segment);
        if (double.IsNaN(sum))
        {
            return false;
        }

        TensorPrimitives.AddMultiply(segment, -sum / Segment, _hann, _work);
        Span<Complex> spectrum = _transform.Forward(_work);
        for (int bin = 0; bin < Bins; bin++)
        {
            power[bin] += spectrum[bin].Real * spectrum[bin].Real + spectrum[bin].Imaginary * spectrum[bin].Imaginary;
        }

        return true;
    }
}

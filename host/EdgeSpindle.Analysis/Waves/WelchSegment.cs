using System.Numerics;
using System.Numerics.Tensors;
using FftFlat;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>One step of Welch's method: a segment, less its mean, through a Hann window into squared bins.</summary>
public sealed class WelchSegment
{
    public const int Length = 1024;

    private static readonly double[] Hann =
        [.. Enumerable.Range(0, Length).Select(i => (1 - double.CosPi(2.0 * i / Length)) / 2)];

    private readonly RealFourierTransform _transform = new(Length);
    private readonly double[] _work = new double[Length + 2];

    /// <summary>From a segment's squares to µV² per Hz. A Hann window's mean square is 3/8.</summary>
    public static double Scale(int rateHz) => 2 / (3.0 / 8 * Length * rateHz);

    /// <summary>Adds the squares of as many bins as there are sums, unless a sample is missing.</summary>
    public bool TryAdd(ReadOnlySpan<double> segment, double[] sums)
    {
        double sum = TensorPrimitives.Sum(segment);
        if (double.IsNaN(sum))
        {
            return false;
        }

        TensorPrimitives.AddMultiply(segment, -sum / Length, Hann, _work);
        Span<Complex> spectrum = _transform.Forward(_work);
        for (int bin = 0; bin < sums.Length; bin++)
        {
            sums[bin] += spectrum[bin].Real * spectrum[bin].Real + spectrum[bin].Imaginary * spectrum[bin].Imaginary;
        }

        return true;
    }
}

using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace EdgeSpindle.Core.Tests;

/// <summary>The phase that stimuli are judged by, known only afterwards.</summary>
internal static class TruePhase
{
    /// <summary>The analytic signal after a second-order Butterworth band-pass of 0.5 to 2 Hz, run both ways.</summary>
    public static Complex[] Of(double[] microvolts)
    {
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)microvolts.Length + 5000)];
        double mean = microvolts.Average();
        for (int i = 0; i < microvolts.Length; i++)
        {
            spectrum[i] = microvolts[i] - mean;
        }

        Fourier.Forward(spectrum);
        for (int bin = 0; bin < spectrum.Length; bin++)
        {
            double hz = (double)bin * Sampling.RateHz / spectrum.Length;
            spectrum[bin] *= hz is > 0 and < 50 ? 2 / (1 + Math.Pow((hz - (1 / hz)) / 1.5, 4)) : 0;
        }

        Fourier.Inverse(spectrum);
        return spectrum;
    }

    /// <summary>The circular mean and standard deviation of the directions of some vectors.</summary>
    public static (double MeanDeg, double SpreadDeg) Summarize(IReadOnlyCollection<Complex> vectors)
    {
        Complex mean = vectors.Aggregate(Complex.Zero, (sum, z) => sum + (z / z.Magnitude)) / vectors.Count;
        return (double.RadiansToDegrees(mean.Phase), double.RadiansToDegrees(Math.Sqrt(-2 * Math.Log(mean.Magnitude))));
    }
}

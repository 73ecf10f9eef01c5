using System.Numerics;
using FftFlat;
using MathNet.Numerics;

namespace EdgeSpindle.Methods.Cap;

/// <summary>From the spectrum of the 3 s that end with each row: a Hann window, padded to 4 s.</summary>
internal static class SpectralFeatures
{
    private const int Rate = CapSignal.RateHz;
    private const int Length = 3 * Rate;
    private const int Padded = 4 * Rate;
    private const double BinHz = (double)Rate / Padded;

    /// <summary>The strongest frequency, the mean frequency by power, and the area under the magnitudes.</summary>
    public static float[][] Of(float[] samples)
    {
        int rows = samples.Length / Rate;
        (float[] peaks, float[] means, float[] areas) = (new float[rows], new float[rows], new float[rows]);
        double[] hann = Window.HannPeriodic(Length), work = new double[Padded + 2];
        var transform = new RealFourierTransform(Padded);
        for (int row = 0; row < rows; row++)
        {
            Array.Clear(work);
            int first = Math.Max(0, ((row + 1) * Rate) - Length);
            for (int i = 0; i < Math.Min(Length, samples.Length); i++)
            {
                work[i] = hann[i] * samples[first + i];
            }

            Span<Complex> spectrum = transform.Forward(work);
            double strongest = 0, total = double.Epsilon, moment = 0, area = 0;
            for (int bin = 0; bin < spectrum.Length; bin++)
            {
                double power = spectrum[bin].MagnitudeSquared();
                (strongest, peaks[row]) = power > strongest ? (power, (float)(bin * BinHz)) : (strongest, peaks[row]);
                (total, moment, area) = (total + power, moment + (power * bin), area + Math.Sqrt(power));
            }

            (means[row], areas[row]) = ((float)(BinHz * moment / total), (float)(BinHz * area));
        }

        return [peaks, means, areas];
    }
}

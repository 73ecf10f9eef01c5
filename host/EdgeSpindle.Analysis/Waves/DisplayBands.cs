using System.Numerics;
using EdgeSpindle.Core;
using FftFlat;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>EEG at 250 Hz as scorers look at it, filtered without a shift in time. NaN stays NaN.</summary>
/// <param name="Eeg">0.3 to 35 Hz, as the AASM asks: half the amplitude there, and all of it from 0.45 to 30.</param>
/// <param name="Sigma">All of 11 to 16 Hz, and nothing below 10 or above 17.</param>
public sealed record DisplayBands(float[] Eeg, float[] Sigma)
{
    /// <summary>The samples on either side that the filters need, and that are not given back.</summary>
    public const int Margin = 8 * Sampling.RateHz;

    public static DisplayBands Of(ReadOnlySpan<double> withMargins)
    {
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)withMargins.Length);
        double[] level = new double[length + 2];
        WaveBands.Level(withMargins, level.AsSpan(0, withMargins.Length));
        var transform = new RealFourierTransform(length);
        Complex[] spectrum = transform.Forward(level).ToArray();
        return new DisplayBands(Pass(withMargins, 0.15, 0.45, 30, 40), Pass(withMargins, 10, 11, 16, 17));

        float[] Pass(ReadOnlySpan<double> samples, double noneBelow, double fromHz, double toHz, double noneAbove)
        {
            var passed = new Complex[spectrum.Length];
            for (int bin = 0; (double)bin * Sampling.RateHz / length is var hz && hz < noneAbove; bin++)
            {
                passed[bin] = spectrum[bin] * Ramp(hz, noneBelow, fromHz) * Ramp(hz, noneAbove, toHz);
            }

            Span<double> wave = transform.Inverse(passed);
            float[] shown = new float[samples.Length - (2 * Margin)];
            for (int i = 0; i < shown.Length; i++)
            {
                shown[i] = double.IsNaN(samples[Margin + i]) ? float.NaN : (float)wave[Margin + i];
            }

            return shown;
        }
    }

    private static double Ramp(double hz, double noneHz, double allHz) =>
        (1 - double.CosPi(Math.Clamp((hz - noneHz) / (allHz - noneHz), 0, 1))) / 2;
}

using System.Numerics.Tensors;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Signals;

/// <summary>The frequency and amplitudes of given stretches, defined as the device's meter defines them.</summary>
public static class SpindleMeasures
{
    private const int RateHz = 200;

    // Flat from 11 to 16 Hz.
    private static readonly Biquad[] Sigma =
        [Biquad.HighPass(1, RateHz), .. ChebyshevII.BandPass(order: 16, stopDb: 30, 10, 17.5, RateHz)];

    public static Spindle[] Of(EegSignal signal, IEnumerable<Interval> events)
    {
        using var eeg = SpooledSignal.Read(signal, RateHz, filter: []);
        using var sigma = new ScratchSeries(eeg.Samples.Length);
        eeg.Samples.FilterZeroPhase(Sigma, .., into: sigma);
        return [.. events.Select(found =>
        {
            Range range = (int)(found.StartS * RateHz)..Math.Min(sigma.Length, (int)(found.EndS * RateHz));
            (double frequencyHz, double swingUv) = HalfWaves(sigma.Read(range));
            ReadOnlySpan<float> raw = eeg.Samples.Read(range);
            double rangeUv = TensorPrimitives.Max(raw) - TensorPrimitives.Min(raw);
            return new Spindle(
                found.StartS, found.EndS, Math.Round(frequencyHz, 2), Math.Round(swingUv, 1), Math.Round(rangeUv, 1));
        })];
    }

    /// <summary>The mean frequency of the half-waves, weighted by their height, and their largest swing.</summary>
    private static (double FrequencyHz, double SwingUv) HalfWaves(ReadOnlySpan<float> sigma)
    {
        double lastCrossing = double.NaN, peak = 0, lastPeak = 0, swing = 0, weight = 0, weightedSamples = 0;
        for (int i = 1; i < sigma.Length; i++)
        {
            if (sigma[i - 1] < 0 != sigma[i] < 0)
            {
                double crossing = i - (sigma[i] / ((double)sigma[i] - sigma[i - 1]));
                if (!double.IsNaN(lastCrossing))
                {
                    weight += peak;
                    weightedSamples += peak * (crossing - lastCrossing);
                }

                swing = Math.Max(swing, peak + lastPeak);
                (lastCrossing, lastPeak, peak) = (crossing, peak, 0);
            }

            peak = Math.Max(peak, Math.Abs(sigma[i]));
        }

        return (weightedSamples > 0 ? RateHz * weight / (2 * weightedSamples) : 0, swing);
    }
}

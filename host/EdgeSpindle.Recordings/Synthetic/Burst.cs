using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Synthetic;

/// <summary>A sine under a smooth window: a spindle, or with a single cycle a slow wave. It starts downwards.</summary>
/// <param name="StartS">Seconds from the first sample.</param>
/// <param name="EndS">Seconds from the first sample.</param>
/// <param name="FrequencyHz">The frequency of the sine.</param>
/// <param name="AmplitudeUv">Peak to peak, where the window is widest.</param>
public sealed record Burst(double StartS, double EndS, double FrequencyHz, double AmplitudeUv)
{
    internal void AddTo(Span<double> microvolts, long firstSample)
    {
        int from = (int)Math.Max(Math.Ceiling(StartS * Sampling.RateHz) - firstSample, 0);
        int to = (int)Math.Min(Math.Ceiling(EndS * Sampling.RateHz) - firstSample, microvolts.Length);
        for (int i = from; i < to; i++)
        {
            double sinceStartS = (double)(firstSample + i) / Sampling.RateHz - StartS;
            double window = Math.Sqrt(Math.Abs(double.SinPi(sinceStartS / (EndS - StartS))));
            microvolts[i] -= AmplitudeUv / 2 * window * double.SinPi(2 * FrequencyHz * sinceStartS);
        }
    }
}

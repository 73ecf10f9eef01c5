using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Core.Tests;

/// <summary>Synthetic test signals in µV at 250 Hz, and a way to run the detector over them.</summary>
internal static class Signals
{
    public static double Tone(double hz, double timeS) => Math.Sin(2 * Math.PI * hz * timeS);

    /// <summary>Noise of about 15 µV whose spectrum falls like EEG's.</summary>
    public static double[] Background(double seconds, int seed = 1)
    {
        var random = new Random(seed);
        double level = 0;
        return [.. Enumerable.Range(0, (int)(seconds * Sampling.RateHz)).Select(
            _ => level = (0.97 * level) + (12 * (random.NextDouble() - 0.5)))];
    }

    /// <summary>Adds a waxing and waning burst.</summary>
    public static double[] WithBurst(
        this double[] signal, double startS, double lengthS = 1.2, double hz = 13, double peakToPeakUv = 80) =>
        signal.Plus(t => t < startS || t > startS + lengthS ? 0 : peakToPeakUv / 2 * Tone(hz, t) * Math.Sqrt(
            Math.Abs(Tone(0.5 / lengthS, t - startS))));

    public static double[] Plus(this double[] signal, Func<double, double> added) =>
        [.. signal.Select((value, i) => value + added((double)i / Sampling.RateHz))];

    public static NightCollector Detect(
        this double[] microvolts,
        DetectorSettings? settings = null,
        Action<Detector, int, int>? feed = null,
        DeviceModel? model = null)
    {
        var found = new NightCollector();
        new Detector(model ?? ShippedModels.Model, settings ?? new DetectorSettings(), found).Play(microvolts, feed);
        return found;
    }

    /// <summary>The feed gets the sample's index and code, and pushes it unless told otherwise.</summary>
    public static void Play(this Detector detector, double[] microvolts, Action<Detector, int, int>? feed = null)
    {
        feed ??= (target, _, code) => target.Push(code);
        for (int i = 0; i < microvolts.Length; i++)
        {
            feed(detector, i, Codes.FromMicrovolts(microvolts[i]));
        }

        while (detector.FinishSlice())
        {
        }
    }
}

using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>Welch's power spectrum of an epoch, from Hann windows of about 4 s that overlap by half.</summary>
internal sealed class EpochSpectrum
{
    public const double BinHz = (double)Sampling.RateHz / Segment;

    /// <summary>The bins that are kept: up to 25 Hz.</summary>
    public const int Bins = 103;

    private const int Segment = WelchSegment.Length;
    private const int Step = (Sampling.EpochSamples - Segment) / 13;

    private readonly WelchSegment _welch = new();

    /// <summary>The root mean square between 0.5 and 25 Hz.</summary>
    public static double RmsUv(double[] power) => Math.Sqrt(power.Skip(2).Sum() * BinHz);

    /// <summary>µV² per Hz, from the segments that miss no sample; null if there is none.</summary>
    public double[]? Power(ReadOnlySpan<double> epoch)
    {
        double[] power = new double[Bins];
        int used = 0;
        for (int start = 0; start + Segment <= epoch.Length; start += Step)
        {
            used += _welch.TryAdd(epoch.Slice(start, Segment), power) ? 1 : 0;
        }

        foreach (ref double bin in power.AsSpan())
        {
            bin *= WelchSegment.Scale(Sampling.RateHz) / used;
        }

        return used == 0 ? null : power;
    }
}

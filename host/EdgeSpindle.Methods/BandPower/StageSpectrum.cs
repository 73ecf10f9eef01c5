using System.Numerics.Tensors;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;

namespace EdgeSpindle.Methods.BandPower;

public sealed record Band(string Name, double FromHz, double ToHz)
{
    public static IReadOnlyList<Band> All { get; } =
        [new("delta", 0.5, 4), new("theta", 4, 8), new("alpha", 8, 12), new("sigma", 12, 16), new("beta", 16, 30)];

    public static Band Total { get; } = new("total", All[0].FromHz, All[^1].ToHz);
}

/// <summary>The mean of Welch's spectrum over some epochs, from Hann windows of 4 s that overlap by half.</summary>
/// <param name="topHz">Up to where the signal is faithful. What needs more is NaN.</param>
public sealed class StageSpectrum(double topHz)
{
    public const int RateHz = 256;
    public const int EpochSamples = RateHz * Sampling.EpochSeconds;
    public const double BinHz = (double)RateHz / WelchSegment.Length;

    private const int Segments = (2 * EpochSamples / WelchSegment.Length) - 1;

    private readonly double[] _sums = new double[Bins];

    public static int Bins => Bin(Band.Total.ToHz) + 1;

    public int Epochs { get; private set; }

    /// <summary>
    /// The slope of log power over log frequency, by least squares from 2 to 30 Hz. It leaves out what lies between
    /// 7 and 17 Hz, where alpha and spindles stand above the aperiodic part.
    /// </summary>
    public double AperiodicSlope
    {
        get
        {
            (double X, double Y)[] points = [.. Enumerable.Range(0, _sums.Length).Select(bin => bin * BinHz)
                .Where(hz => hz is >= 2 and (<= 7 or >= 17)).Select(hz => (Math.Log(hz), Math.Log(Density(hz))))];
            double mean = points.Average(point => point.X);
            return points.Sum(point => (point.X - mean) * point.Y) / points.Sum(point => Math.Pow(point.X - mean, 2));
        }
    }

    /// <summary>µV² per Hz; NaN without an epoch.</summary>
    public double Density(double hz) =>
        hz <= topHz ? _sums[Bin(hz)] * WelchSegment.Scale(RateHz) / (Epochs * Segments) : double.NaN;

    /// <summary>By the trapezoid rule, so that the bands add up to the total.</summary>
    public double PowerUv2(Band band) => Enumerable.Range(Bin(band.FromHz), Bin(band.ToHz) - Bin(band.FromHz))
        .Sum(bin => (Density(bin * BinHz) + Density((bin + 1) * BinHz)) * BinHz / 2);

    public double Percent(Band band) => 100 * PowerUv2(band) / PowerUv2(Band.Total);

    /// <param name="squares">Of each bin, summed over an epoch's segments.</param>
    internal void Add(double[] squares)
    {
        Epochs++;
        TensorPrimitives.Add(_sums, squares, _sums);
    }

    private static int Bin(double hz) => (int)Math.Round(hz / BinHz);
}

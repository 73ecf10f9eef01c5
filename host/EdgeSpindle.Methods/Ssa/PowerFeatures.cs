using System.Numerics;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Staging;
using FftFlat;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>Band powers of an epoch's three segments, and the mean and deviation of their ratios.</summary>
/// <param name="rules">By which SSA cleans each segment first; null leaves the segments as they are.</param>
public sealed class PowerFeatures(SsaRules? rules) : IStageFeatures
{
    private const int PerEpoch = Sampling.EpochSeconds / Separation.SegmentS;
    private const int Padded = 4096;

    // SSA can leave a band empty, and the ratios must still exist.
    private const double FloorUv2 = 0.01;

    private static readonly double[] EdgesHz = [0.5, 1.5, 4, 8, 12, 16];
    internal static readonly string[] Bands = ["k_complex", "delta", "theta", "alpha", "spindle", "total"];

    // Of the five bands and their total. A ratio without an upper bound goes in as its logarithm.
    private static readonly (string Name, Func<double[], double> Of)[] Ratios =
    [
        .. Bands[..^1].Select((band, i) => ($"{band}_share", (Func<double[], double>)(p => p[i] / p[5]))),
        ("slow_share", p => (p[0] + p[1]) / p[5]),
        ("k_complex_and_spindle_share", p => (p[0] + p[4]) / p[5]),
        ("log_alpha_ratio", p => Math.Log(p[3] / (p[1] + p[2]))),
        ("log_theta_ratio", p => Math.Log(p[2] / (p[1] + p[3]))),
        ("log_delta_ratio", p => Math.Log(p[1] / (p[2] + p[3]))),
    ];

    public int SegmentSeconds => Sampling.EpochSeconds;

    /// <summary>The periodogram's µV² in the five bands, then their total.</summary>
    public static double[] Powers(double[] segment)
    {
        double[] padded = new double[Padded + 2];
        segment.CopyTo(padded, 0);
        Complex[] bins = new RealFourierTransform(Padded).Forward(padded).ToArray();
        double[] bands =
        [
            .. EdgesHz.Zip(EdgesHz.Skip(1), (low, high) => FloorUv2 + bins[Bin(low)..Bin(high)]
                .Sum(bin => 2 * bin.Magnitude * bin.Magnitude / Padded / segment.Length)),
        ];
        return [.. bands, bands.Sum()];

        static int Bin(double hz) => (int)(hz * Padded / Separation.RateHz);
    }

    /// <summary>From the <see cref="Powers"/> of an epoch's segments.</summary>
    public static float[] OfEpoch(double[][] powers)
    {
        Spread[] ratios = [.. Ratios.Select(ratio => Spread.Of(powers.Select(ratio.Of)))];
        return
        [
            .. Bands.Select((_, band) => (float)Math.Log(powers.Average(segment => segment[band]))),
            .. ratios.Select(ratio => (float)ratio.Mean),
            .. ratios.Select(ratio => (float)ratio.Deviation),
        ];
    }

    public IReadOnlyList<string> Names(InputParts read) =>
    [
        .. Bands.Select(band => $"log_{band}_power"),
        .. Ratios.Select(ratio => $"{ratio.Name}_mean"),
        .. Ratios.Select(ratio => $"{ratio.Name}_deviation"),
    ];

    public DescribedNight Describe(NightInput input, InputParts read, IProgress<double>? progress = null)
    {
        double[]?[] powers = new double[(int)Math.Ceiling(input.DurationS / Separation.SegmentS)][];
        if (rules is null)
        {
            using SpooledSignal eeg = Separation.Read(input.Eeg!);
            return Epochs(powers.Select((_, segment) =>
                SsaNight.Segment(eeg, segment * Separation.SegmentSamples) is { } samples ? Powers(samples) : null));
        }

        SsaEvents events = SsaNight.FindEvents(input.Eeg!, SsaRules.Wide, progress, (segment, spectrum) =>
            powers[segment] = Powers(new Separation(spectrum, rules).Series(Separation.Kept)));
        return Epochs(powers) with { Complete = night => night.With(events) };
    }

    /// <summary>A deviation takes two segments.</summary>
    private static DescribedNight Epochs(IEnumerable<double[]?> powers) => new(
    [
        .. powers.Chunk(PerEpoch)
            .Select(epoch => epoch.OfType<double[]>().ToArray() is [_, _, ..] present ? OfEpoch(present) : null),
    ]);
}

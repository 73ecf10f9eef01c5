using System.Globalization;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Synthetic;

/// <summary>What goes wrong with a wearable in a bedroom.</summary>
public enum HomeFaultKind
{
    /// <summary>The electrodes are off the head: noise, mains and drift in place of the signal.</summary>
    Off,

    /// <summary>Sudden steps that decay, stay or step back.</summary>
    Pops,

    /// <summary>Heartbeats. Together with <see cref="Off"/>, ECG alone.</summary>
    Ecg,

    /// <summary>Waxing and waning alpha of 11 to 12 Hz, as fast as slow spindles.</summary>
    Alpha,
}

/// <summary>A synthetic fault over a span of a recording. A seed picks all that is not given.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="FromS">Its start, in seconds from the first sample.</param>
/// <param name="ToS">Its end.</param>
public sealed record HomeFault(HomeFaultKind Kind, double FromS = 0, double ToS = double.PositiveInfinity)
{
    /// <summary>The height of a pop or an R wave; the rms of noise or of alpha.</summary>
    public double? SizeUv { get; init; }

    /// <summary>The mean time between pops or heartbeats.</summary>
    public double? EveryS { get; init; }

    /// <summary>Reads a kind, with any span in seconds: <c>pops</c>, <c>off:600-2400</c> or <c>ecg:600-</c>.</summary>
    public static HomeFault? TryParse(string text)
    {
        string[] parts = text.Split(':', '-');
        HomeFaultKind[] named =
        [
            .. Enum.GetValues<HomeFaultKind>().Where(k => parts[0].Equals($"{k}", StringComparison.OrdinalIgnoreCase)),
        ];
        return (named, parts) switch
        {
            ([var kind], [_]) => new HomeFault(kind),
            ([var kind], [_, var from, var to]) when Seconds(from, 0) < Seconds(to, double.PositiveInfinity) =>
                new HomeFault(kind, Seconds(from, 0), Seconds(to, double.PositiveInfinity)),
            _ => null,
        };

        static double Seconds(string cell, double ifEmpty) => cell == "" ? ifEmpty
            : double.TryParse(cell, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double seconds)
                ? seconds
                : double.NaN;
    }

    /// <summary>A signal at 250 Hz with faults in it. Equal arguments give equal samples.</summary>
    public static IEnumerable<SignalBlock<double>> Spoil(
        IEnumerable<SignalBlock<double>> microvolts, IEnumerable<HomeFault> faults, int seed = 1)
    {
        // What replaces the signal comes first, so that the others lie on top of it.
        (HomeFault Fault, IEnumerator<double> Wave)[] sources =
        [
            .. faults.Select((fault, i) => (fault, fault.Wave(new Noise(((long)seed << 20) + i)).GetEnumerator()))
                .OrderBy(source => source.fault.Kind),
        ];
        double[] spoiled = [];
        foreach (SignalBlock<double> block in microvolts)
        {
            int count = block.Samples.Length;
            spoiled = spoiled.Length < count ? new double[count] : spoiled;
            block.Samples.CopyTo(spoiled);
            foreach ((HomeFault fault, IEnumerator<double> wave) in sources)
            {
                for (int i = IndexOf(fault.FromS), end = IndexOf(fault.ToS); i < end && wave.MoveNext(); i++)
                {
                    spoiled[i] = wave.Current + (fault.Kind == HomeFaultKind.Off ? 0 : spoiled[i]);
                }
            }

            yield return block with { Samples = spoiled.AsMemory(0, count) };

            int IndexOf(double timeS) => (int)Math.Clamp((timeS * Sampling.RateHz) - block.Start, 0, count);
        }
    }

    private IEnumerable<double> Wave(Noise noise) => Kind switch
    {
        HomeFaultKind.Off => FaultWaves.Off(noise, SizeUv ?? noise.Spread(2, 60)),
        HomeFaultKind.Pops => FaultWaves.Pops(noise, SizeUv, EveryS ?? noise.Spread(15, 60)),
        HomeFaultKind.Ecg => FaultWaves.Ecg(noise, SizeUv ?? noise.Spread(30, 150), EveryS ?? noise.Between(0.65, 1.3)),
        _ => FaultWaves.Alpha(noise, SizeUv ?? noise.Between(10, 20)),
    };
}

using System.Globalization;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Reports.Tests;

/// <summary>Synthetic recordings on disk.</summary>
internal static class Signals
{
    public static double[] Samples(this SyntheticNight night) => [.. night.Blocks().SelectMany(b => b.ToArray())];

    /// <summary>A function of seconds, sampled at 250 Hz.</summary>
    public static double[] Sample(int seconds, Func<double, double> microvolts) =>
        [.. Enumerable.Range(0, seconds * 250).Select(i => microvolts(i / 250.0))];

    /// <summary>A BDF+ file at 250 Hz.</summary>
    public static EegSignal Save(
        string path, IEnumerable<double> microvolts, string label = "C3", DateTime? start = null)
    {
        using (var writer = new BdfWriter(path, [new BdfChannel(label)], start))
        {
            foreach (double sample in microvolts)
            {
                writer.Write([Codes.FromMicrovolts(sample)]);
            }
        }

        return EegSignal.Open(path);
    }

    /// <summary>One sample per line. NaN is a missing one.</summary>
    public static string SaveText(string path, IEnumerable<double> microvolts)
    {
        File.WriteAllLines(path, microvolts.Select(sample => sample.ToString("F3", CultureInfo.InvariantCulture)));
        return path;
    }
}

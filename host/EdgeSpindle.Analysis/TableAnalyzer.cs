using EdgeSpindle.Core;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Stages;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>Runs the device's stage classifier over a wavelet table, in place of its own wavelet tree.</summary>
public static class TableAnalyzer
{
    // An epoch with less energy than this, in µV², is a flat line: it is the detector's 0.25 µV rms.
    private const double FlatEnergy = 0.25 * 0.25 * FrontEnd.EegRateHz * Sampling.EpochSeconds;

    // Keeps any row within the range that the integer features are safe for.
    private const double MaxDoublings = 60;

    public static NightResult Analyze(WaveletTable table, DeviceModel model)
    {
        var found = new NightCollector();
        var stager = new Stager(model);
        foreach ((int epoch, int[]? measures) in Measures(table).Index())
        {
            measures?.CopyTo(stager.Measures, 0);
            for (int band = 0; band < WaveletTree.Bands; band++)
            {
                stager.TakeBand(band);
            }

            stager.Start(hasSignal: measures is not null, measures is null ? SignalFaults.Flat : SignalFaults.None);
            while (!stager.IsDone)
            {
                stager.Run(int.MaxValue);
            }

            stager.Report(found, epoch, faultyPercent: measures is null ? 100 : 0);
        }

        return found.ToResult(
            Path.GetFileName(table.Path), model.Checksum, (long)table.Epochs.Count * Sampling.EpochSamples);
    }

    /// <summary>Each row in the units of the <see cref="WaveletTree"/>, or null if it is flat.</summary>
    public static IEnumerable<int[]?> Measures(WaveletTable table) =>
        table.Epochs.Select(epoch => epoch.Energies.Sum() < FlatEnergy ? null : Measures(epoch));

    private static int[] Measures(WaveletEpoch epoch) =>
    [
        .. epoch.Energies.Select(energy => Fixed(Math.Log2(energy))),
        .. epoch.Entropies.Select(nats => Fixed(nats / Math.Log(2))),
    ];

    private static int Fixed(double doublings) => (int)Math.Round(Math.Clamp(doublings, 0, MaxDoublings) * Log2.One);
}

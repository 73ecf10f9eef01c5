using System.Globalization;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;
using EdgeSpindle.Recordings;
using Xunit.Abstractions;

namespace EdgeSpindle.Core.Tests;

/// <summary>The integer features against floating point, on real EEG. Errors are in doublings, or bits.</summary>
public class FeatureAccuracyTests(ITestOutputHelper output)
{
    // Excerpt 6 has neither pops nor ECG, which the floating-point reference does not know.
    private static readonly Lazy<double[]> Microvolts = new(() => RealEeg.Dreams.ElementAt(4).At(250)[..450_000]);

    [FactWith(Needs.Data)]
    public void Band_rises_match_the_floating_point_filters()
    {
        double[] eeg = FloatReference.Eeg(Microvolts.Value);
        double floor = BandHistory.EnergyFloor * Math.Pow(4 * Codes.MicrovoltsPerCode(), 2);
        double[][] energies = FloatReference.BlockEnergies(eeg);
        double[] baselines = new double[BandHistory.Bands];
        int[] stretches = new int[BandHistory.Bands];
        List<double> errors = [];
        int frames = 0;
        Scan(FrontEndWork.Frame, frontEnd =>
        {
            Assert.True(frontEnd.Watch.IsUsable);
            int turn = ++frames % BandHistory.Bands;
            if (frames >= BandHistory.Bands)
            {
                baselines[turn] += (Level(turn, 0, BandHistory.StretchBlocks) - baselines[turn])
                    / Math.Min(++stretches[turn], BandHistory.BaselineStretches);
            }

            foreach (Band band in frames < BandHistory.Frames ? [] : Enum.GetValues<Band>())
            {
                foreach ((int from, int to) in new[] { (0, 4), (6, 30), (30, 120) })
                {
                    int found = Log2.Of(frontEnd.History.Energy(band, from, to)) - frontEnd.History.Baseline(band);
                    errors.Add(
                        (found / 1024.0) - Math.Log2(to - from) - (Level((int)band, from, to) - baselines[(int)band]));
                }
            }
        });

        AssertWithin(errors, rms: 0.03, largest: 1);

        double Level(int band, int from, int to) => Math.Log2(
            energies[band][((frames * FrontEnd.FrameBlocks) - to)..((frames * FrontEnd.FrameBlocks) - from)].Average()
            + floor);
    }

    [FactWith(Needs.Data)]
    public void Wavelet_measures_match_the_floating_point_transform()
    {
        double[][] bands = FloatReference.Wavelets(FloatReference.Eeg(Microvolts.Value));
        int[] tableCoefficients = [100, 100, 194, 381, 755, 1503];
        List<double> errors = [];
        foreach ((int epoch, int[] measures) in Measures().Index())
        {
            for (int band = 0; band < bands.Length; band++)
            {
                double perEpoch = 3000.0 / (1 << (6 - Math.Max(band, 1)));
                double[] squares =
                    [.. bands[band][(int)(epoch * perEpoch)..(int)((epoch + 1) * perEpoch)].Select(c => c * c)];
                double energy = squares.Sum();
                double scale = Math.Log2(tableCoefficients[band] / perEpoch);
                errors.Add((measures[band] / 1024.0) - (Math.Log2(energy) + scale));
                errors.Add(
                    (measures[6 + band] / 1024.0) - (scale - squares.Sum(
                        s => s == 0 ? 0 : s / energy * Math.Log2(s / energy))));
            }
        }

        Assert.Equal(60 * 12, errors.Count);
        AssertWithin(errors, rms: 0.004, largest: 0.015);
    }

    [FactWith(Needs.Data)]
    public void Stage_features_match_floating_point_means()
    {
        List<int[]> epochs = [.. Enumerable.Repeat(Measures(), 10).SelectMany(night => night)];
        var features = new StageFeatures();
        double[,] means = new double[13, 6];
        List<double[]> recent = [];
        double[] previous = [];
        List<double> errors = [];
        foreach ((int epoch, int[] measures) in epochs.Index())
        {
            double level = measures[1..5].Average();
            double[] traits = [.. measures[..6].Select(energy => energy - level), .. measures[6..].Select(
                entropy => (double)entropy), level];
            List<double> exact = [], ranges = [];
            recent.Add(new double[13]);
            foreach ((int t, double value) in traits.Index())
            {
                double departure = value - Mean(0, value, 480);
                exact.Add(t < 12 ? value : 1024 * Math.Log2(Math.Min(epoch + 1, 480)));
                exact.AddRange(departure, Mean(1, departure, 2), Mean(2, departure, 8), Mean(
                    3, epoch == 0 ? 0 : Math.Abs(value - previous[t]), 6));
                if (t is < 6 or 12)
                {
                    recent[epoch][t] = Mean(4, value, 6);
                    ranges.AddRange(
                        recent.Index().Max(then => then.Item[t] - (9 * (epoch - then.Index))) - value,
                        value - recent.Index().Min(then => then.Item[t] + (9 * (epoch - then.Index))),
                        Mean(5, Math.Abs(departure), 480));
                }

                double Mean(int slot, double next, int span) =>
                    means[t, slot] += (next - means[t, slot]) / Math.Min(epoch + 1, span);
            }

            exact.AddRange(ranges);
            Assert.Equal(StageFeatures.Count, exact.Count);
            int[] inputs = new int[StageFeatures.Count];
            features.Add(measures, inputs);
            errors.AddRange(inputs.Zip(exact, (a, b) => (a - b) / 1024));
            previous = traits;
        }

        AssertWithin(errors, rms: 0.001, largest: 0.003);
    }

    [FactWith(Needs.Data | Needs.Python)]
    public void Wavelet_measures_stay_near_what_PyWavelets_puts_in_a_table()
    {
        using var folder = new TempFolder();
        string samples = folder.Write("eeg.txt", string.Join(
            '\n', FloatReference.Eeg(Microvolts.Value).Select(x => x.ToString(CultureInfo.InvariantCulture))));
        ProcessResult python = ChildProcess.Run(Prerequisites.Python, "-c", """
            import sys, numpy as np, pywt
            for epoch in np.loadtxt(sys.argv[1]).reshape(-1, 3000):
                squares = [c * c for c in pywt.wavedec(epoch, "db4", level=5)]
                print(*[np.log2(s.sum()) for s in squares], *[-(s / s.sum() * np.log2(s / s.sum())).sum() for s in squares])
            """, samples);
        double[][] table = [.. python.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(
            line => line.Split(' ').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        List<int[]> measures = Measures();

        // The running transform lags by up to a second and has no edges, so single epochs differ; the mean must not.
        Assert.Equal(measures.Count, table.Length);
        AssertWithin(
            [.. Enumerable.Range(0, WaveletTree.Measures).Select(
                i => measures.Zip(table, (a, b) => (a[i] / 1024.0) - b[i]).Average())],
            rms: 0.05,
            largest: 0.1);
    }

    private static void Scan(FrontEndWork wanted, Action<FrontEnd> visit)
    {
        var frontEnd = new FrontEnd();
        foreach (double value in Microvolts.Value.Concat(new double[4]))
        {
            if (frontEnd.Push(Codes.FromMicrovolts(value)) == wanted)
            {
                visit(frontEnd);
            }
        }
    }

    private static List<int[]> Measures()
    {
        List<int[]> epochs = [];
        Scan(FrontEndWork.Epoch, frontEnd =>
        {
            epochs.Add(new int[WaveletTree.Measures]);
            Enumerable.Range(0, WaveletTree.Bands).ToList().ForEach(
                band => frontEnd.Wavelets.Measure(band, epochs[^1]));
        });
        return epochs;
    }

    private void AssertWithin(List<double> errors, double rms, double largest)
    {
        (double foundRms, double foundLargest) = (Math.Sqrt(errors.Average(e => e * e)), errors.Max(Math.Abs));
        output.WriteLine($"rms {foundRms:F4}, largest {foundLargest:F4}");
        Assert.InRange(foundRms, 0, rms);
        Assert.InRange(foundLargest, 0, largest);
    }
}

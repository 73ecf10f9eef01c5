using System.Globalization;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;
using EdgeSpindle.Recordings;
using Xunit.Abstractions;

namespace EdgeSpindle.Core.Tests;

/// <summary>The integer features against floating point, on real EEG. Errors are in doublings, or bits.</summary>
public class FeatureAccuracyTests(ITestOutputHelper output)
{
    private static readonly Lazy<double[]> Microvolts = new(() => RealEeg.Dreams.ElementAt(1).At(Sampling.RateHz));

    [FactWith(Needs.Data)]
    public void Band_rises_match_the_floating_point_filters()
    {
        double[] eeg = FloatReference.Eeg(Microvolts.Value);
        double floor = BandHistory.EnergyFloor * Math.Pow(4 * Codes.MicrovoltsPerCode(), 2);
        (int Order, double Low, double? High)[] designs = [(2, 11, 16), (1, 11.5, 15.5), (1, 4, 10), (2, 19, null)];
        double[][] energies =
        [
            .. designs.Select(band => FloatReference.Butterworth(eeg, band.Order, band.Low, band.High)
                .Chunk(FrontEnd.FrameEegSamples).Select(frame => frame.Sum(x => x * x) + floor).ToArray()),
        ];
        double[] baselines = new double[designs.Length];
        List<double> errors = [];
        int frame = 0;
        Scan(FrontEndWork.Frame, frontEnd =>
        {
            Assert.True(frontEnd.Watch.IsUsable);
            for (int band = 0; band < designs.Length; band++)
            {
                baselines[band] += (Math.Log2(energies[band][frame]) - baselines[band]) / Math.Min(
                    frame + 1, BandHistory.BaselineFrames);
                foreach ((int from, int to) in frame < BandHistory.Frames ? [] : new[] { (0, 1), (1, 8), (10, 30) })
                {
                    double exact =
                        Math.Log2(energies[band][(frame + 1 - to)..(frame + 1 - from)].Average()) - baselines[band];
                    errors.Add((frontEnd.History.Rise(band, from, to) / 1024.0) - exact);
                }
            }

            frame++;
        });

        AssertWithin(errors, rms: 0.03, largest: 1);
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
        double[,] means = new double[13, 4];
        double[] previous = [];
        List<double> errors = [];
        foreach ((int epoch, int[] measures) in epochs.Index())
        {
            double level = measures[1..5].Average();
            double[] traits = [.. measures[..6].Select(energy => energy - level), .. measures[6..].Select(
                entropy => (double)entropy), level];
            List<double> exact = [];
            foreach ((int t, double value) in traits.Index())
            {
                double departure = value - Mean(0, value, 480);
                exact.AddRange(value, departure, Mean(1, departure, 2), Mean(2, departure, 8), Mean(
                    3, epoch == 0 ? 0 : Math.Abs(value - previous[t]), 6));

                double Mean(int slot, double next, int span) =>
                    means[t, slot] += (next - means[t, slot]) / Math.Min(epoch + 1, span);
            }

            exact.Add(1024 * Math.Log2(Math.Min(epoch + 1, 480)));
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

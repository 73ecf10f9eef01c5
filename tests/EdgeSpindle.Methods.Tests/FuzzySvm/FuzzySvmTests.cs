using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.FuzzySvm;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Methods.Tests.FuzzySvm;

/// <summary>The parts of mk-fsvm against SciPy, scikit-learn and known answers, on synthetic input.</summary>
public sealed class FuzzySvmTests
{
    private const InputParts AllChannels = InputParts.Eeg | InputParts.Eog | InputParts.Emg;
    private static readonly Peer Python = new("FuzzySvm/reference.py");

    [FactWith(Needs.Python)]
    public void All_18_features_match_SciPy() => Python.AssertMatches(
        "features", Features(Python["signals"].Chunk(3)).SelectMany(epoch => epoch!), 1e-3);

    [Fact]
    public void Tones_give_their_power_frequency_and_amplitude()
    {
        float[] epoch = Features(Tones(epochs: 3))[1]!;

        Dictionary<string, float> named = ClinicalFeatures.Names(AllChannels).Zip(epoch).ToDictionary();
        Assert.Equal(Math.Log10(80 * 80 / 2.0), named["eeg_power"], 0.01);
        Assert.Equal(Math.Log10(2 * 10 / Math.PI), named["emg_amplitude"], 0.01);
        Assert.Equal([14.0, 1.5, 9], epoch[10..13].Select(hz => Math.Round(hz, 2)));
        Assert.Equal([0.0, 0, 0, 1, 0, 0, 1], epoch[3..10].Select(share => Math.Round(share, 2)));
        Assert.Equal((1, 0, 15), (named["eeg_spindle_time"], named["eeg_slow_wave_time"], named["eeg_high_peaks"]));
    }

    [Fact]
    public void An_epoch_needs_signal_for_more_than_half_its_time_in_every_channel()
    {
        float[][] frames = [.. Tones(epochs: 4)];
        Array.ForEach(frames[(40 * 250)..(45 * 250)], frame => frame[0] = float.NaN);
        Array.ForEach(frames[(70 * 250)..(90 * 250)], frame => frame[2] = float.NaN);

        float[]?[] epochs = Features(frames);

        Assert.Equal([true, true, false, true], epochs.Select(epoch => epoch is not null));
        Assert.Equal(15, epochs[1]![^1]);
    }

    [Fact]
    public void Wavelet_context_weighs_the_neighbours_that_have_signal()
    {
        // The gain alone changes, so only the level does: 10, 10, 14, 14 doublings, or standard scores of -1 and 1.
        int[]?[] night = [Measures(10), Measures(10), null, Measures(14), Measures(14)];

        float[]?[] features = WaveletContext.Of(night);

        Assert.Null(features[2]);
        Assert.Equal([10, -1, -1, 1], Views(features[1]!, "level"));
        Assert.Equal([14, 1, (4f - 2 - 1) / (4 + 2 + 1), 1], Views(features[4]!, "level"));
        Assert.Equal([3, 0, 0, 0], Views(features[4]!, "energy_a5"));

        static int[] Measures(int level) =>
            [.. new[] { level + 3, level, level, level, level, level - 2, 5, 5, 5, 5, 5, 5 }.Select(x => x * Log2.One)];

        static float[] Views(float[] epoch, string trait) =>
            [.. epoch.Where((_, i) => WaveletContext.Names[i].StartsWith(trait, StringComparison.Ordinal))];
    }

    [FactWith(Needs.Python)]
    public void Fuzzy_weights_match_a_direct_minimisation_of_the_c_means_objective() =>
        Python.AssertMatches("weights", FuzzyWeights.Of(Rows().Features, Rows().Labels), 0.01);

    [Fact]
    public void A_row_among_another_class_gets_a_low_weight_on_any_scale()
    {
        var examples = new Examples(width: 2, classes: 5);
        for (int row = 0; row < 20; row++)
        {
            examples.Add([row < 10 ? 1000f : 5000f, 7f], label: row < 9 ? 0 : 4, weight: 1);
        }

        float[] weights = FuzzyWeights.Of(examples.Features, examples.Labels);

        // Class 4 has a tenth of one cluster and all of the other, and its 11 rows share a weight of 11.
        double[] expected = [.. Enumerable.Repeat(1.0, 9), 0.1 * 11 / 10.1, .. Enumerable.Repeat(11 / 10.1, 10)];
        Assert.Equal(expected, weights.Select(weight => (double)weight), (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [FactWith(Needs.Python)]
    public void The_four_kernels_match_their_formulas()
    {
        float[][] rows = [.. Python["rows"].Chunk(4)];
        Python.AssertMatches("kernels", Enumerable.Range(0, 4).SelectMany(FirstRow), 1e-5);

        float[] FirstRow(int part)
        {
            var kernel = new MixedKernel(rows, KernelWeights.Only(part));
            float[] values = new float[rows.Length];
            kernel.ComputeRow(0, values);
            Assert.Equal(values[0], kernel.Diagonal(0), 1e-6);
            return values;
        }
    }

    [FactWith(Needs.Python)]
    public void The_fuzzy_SVM_scores_as_libsvm_does_with_those_weights()
    {
        IClassifier svm = new FuzzySvmLearner(isFuzzy: true, mixesKernels: false).Fit(Rows(), [1], new Random(1));

        Python.AssertMatches("fuzzy_scores", Python["rows"].Chunk(4).SelectMany(Score), 0.01);

        float[] Score(float[] row)
        {
            float[] scores = new float[3];
            svm.Score(row, scores);
            return scores;
        }
    }

    [FactWith(Needs.Python)]
    public void Learned_kernel_weights_come_near_the_least_objective_that_SciPy_finds()
    {
        (float least, float ofEqualWeights) = (Python["objectives"][0], Python["objectives"][1]);
        var parts = new KernelWeights(Rows(), new Random(1));

        float[] weights = parts.Learn(cost: 1);

        double objective = -parts.Solve(weights, cost: 1).Sum(svm => svm.Objective);
        Assert.Equal(1, weights.Sum(), 1e-5);
        Assert.InRange((objective - least) / (ofEqualWeights - least), -0.05, 0.1);
    }

    private static Examples Rows()
    {
        var examples = new Examples(width: 4, classes: 3);
        foreach ((float[] row, float label) in Python["rows"].Chunk(4).Zip(Python["labels"]))
        {
            examples.Add(row, (int)label, weight: 1);
        }

        return examples;
    }

    private static IEnumerable<float[]> Tones(int epochs) => Enumerable.Range(0, epochs * 30 * 250).Select(i =>
        new[] { (Hz: 14, Uv: 80), (Hz: 1.5, Uv: 50), (Hz: 9, Uv: 10) }
            .Select(tone => (float)(tone.Uv * double.SinPi(2 * tone.Hz * i / 250))).ToArray());

    private static float[]?[] Features(IEnumerable<float[]> frames)
    {
        using var folder = new TempFolder();
        File.WriteAllLines(
            folder["night.csv"], frames.Select(uv => Invariant($"{uv[0]},{uv[1]},{uv[2]}")).Prepend("C3,LOC,Chin"));
        var reading = new RecordingOptions { RateHz = 250, Eog = "LOC", Emg = "Chin" };
        return ClinicalFeatures.Of(NightInput.Open(folder["night.csv"], reading, new ScoringOptions()), AllChannels);
    }
}

using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Methods.Tests.Cap;

public sealed class CapFeatureTests : IDisposable
{
    private const int Rate = CapSignal.RateHz;
    private readonly TempFolder _folder = new();

    [FactWith(Needs.Data | Needs.Python)]
    public void All_55_features_of_real_EEG_match_NumPy_and_SciPy_before_and_after_conditioning()
    {
        var night = HeldSignal.Read(EegSignal.Open(Repository.Data("ucddb/ucddb018.edf")), Rate, filter: []);
        List<float[]> measured = CapFeatures.Measure(Held(night.Samples.Slice(7200 * Rate, 150 * Rate).ToArray()));
        FeatureTable conditioned = CapFeatures.Condition(measured);
        var python = new Peer("Cap/features.py", _folder["eeg.txt"]);

        Assert.Equal((55, 55), (measured.Count, CapFeatures.Names.Distinct().Count()));
        Assert.All(CapFeatures.Names, (name, column) =>
        {
            AssertNear(python[name], measured[column], 1e-3 * python[name].Max(Math.Abs));
            AssertNear(python[$"conditioned_{name}"], conditioned.Column(column), 2e-3);
        });

        // The backward filter starts from rest, so the last sample is zero and rounding decides its sign.
        static void AssertNear(float[] expected, float[] actual, double tolerance) =>
            Assert.Equal(expected[..^1], actual[..^1], (a, b) => Math.Abs(a - b) <= tolerance);
    }

    [Theory]
    [InlineData("delta", 1.5)]
    [InlineData("theta", 5.5)]
    [InlineData("alpha", 10)]
    [InlineData("sigma", 14.5)]
    [InlineData("beta", 24.5)]
    public void A_sine_in_the_middle_of_a_band_gives_what_the_formulas_say(string band, double hz)
    {
        const double Uv = 40;
        List<float[]> measured = CapFeatures.Measure(Held(Wave(80, t => Uv * Math.Sin((Math.Tau * hz * t) + 1))));
        void Near(double expected, string name) => Assert.Equal(
            expected, measured[CapFeatures.Names.ToList().IndexOf(name)][70..72].Average(), 0.05 * (1 + expected));

        Near(0, $"mmsd_{band}");
        Near(2 * Uv / Math.PI, $"macro_{band}");
        Near(2 * Uv / Math.PI, $"micro_{band}");
        Near(Math.Pow(Uv * Math.Sin(Math.Tau * hz / Rate), 2), $"teager_{band}");
        Near(2 * hz, $"crossings_{band}");
        Near(Uv * Uv / 2, $"variance_{band}");
        Near(hz, "peak_frequency");
        Near(hz, "mean_frequency");
    }

    [Theory]
    [InlineData("0001101001000101", 6)]
    [InlineData("0101010101010101", 3)]
    [InlineData("0000000000000000", 2)]
    public void Lempel_Ziv_counts_the_words_of_known_sequences(string bits, int words) =>
        Assert.Equal(words, Waveform.LempelZivWords([.. bits.Select(bit => (float)(bit - '0'))]));

    [Fact]
    public void Empirical_modes_part_two_tones_and_sum_back_to_the_signal()
    {
        float[] fast = Wave(20, timeS => 10 * double.SinPi(2 * 9.7 * timeS));
        float[] slow = Wave(20, timeS => 30 * double.SinPi(2 * 1.1 * timeS));
        float[] signal = [.. fast.Zip(slow, (a, b) => a + b + 5)];
        var decomposition = new EmpiricalModes(signal);
        double[][] modes = [.. Enumerable.Range(0, 12).Select(_ => decomposition.TakeNext().ToArray())];
        double[] residue = decomposition.Residue.ToArray();

        Assert.All(signal, (sample, i) => Assert.Equal(sample, modes.Sum(mode => mode[i]) + residue[i], 1e-9));
        Assert.All(Enumerable.Range(4 * Rate, 12 * Rate), i =>
        {
            Assert.Equal(fast[i], modes[0][i], 1.0);
            Assert.Equal(slow[i], modes[1][i], 1.0);
        });
    }

    [Fact]
    public void An_outlier_becomes_the_median_before_scaling()
    {
        float[] values = [.. Enumerable.Range(0, 99).Select(i => (float)(i % 3)), 1000];

        Assert.Equal([0, 0.5f, 1, 0.5f], FeatureConditioning.Apply(values, smooth: false)[^4..]);
    }

    [Theory]
    [InlineData(0, 20, 0)]
    [InlineData(1, 20, 1)]
    [InlineData(5, 15, 10)]
    public void Flat_seconds_get_no_row_and_spoil_no_other(int flatFromS, int flatToS, int rows)
    {
        using CapSignal signal = Held(Wave(20, t => t >= flatFromS && t < flatToS ? 900 : 30 * Math.Sin(40 * t * t)));
        List<float[]> measured = CapFeatures.Measure(signal);

        Assert.Equal(rows, CapFeatures.Condition(measured).Count);
        Assert.DoesNotContain(signal.Seconds, second => second >= flatFromS && second < flatToS);
        Assert.All(measured, column => Assert.True(column.Length == 0 || TensorPrimitives.IsFiniteAll<float>(column)));
    }

    public void Dispose() => _folder.Dispose();

    private static float[] Wave(int seconds, Func<double, double> uv) =>
        [.. Enumerable.Range(0, seconds * Rate).Select(i => (float)uv((double)i / Rate))];

    private CapSignal Held(float[] samples) => new(EegSignal.Open(
        _folder.Write("eeg.txt", string.Join('\n', samples.Select(uv => Invariant($"{uv:F4}")))),
        new RecordingOptions { RateHz = Rate }));
}

using System.Numerics.Tensors;
using EdgeSpindle.Methods.Ssa;
using EdgeSpindle.Methods.Ssa.Decomposition;

namespace EdgeSpindle.Methods.Tests.Ssa;

public sealed class SingularSpectrumTests
{
    [Theory]
    [InlineData("noise")]
    [InlineData("sines")]
    [InlineData("constant")]
    [InlineData("impulse")]
    [InlineData("zero")]
    public void The_components_add_up_to_the_signal_even_where_eigenvalues_are_equal(string kind)
    {
        var made = new MadeSignal(10, kind == "noise" ? 20 : 0);
        double[] samples = (kind switch
        {
            "sines" => made.Sine(12.8, 10).Sine(6.4, 10),
            "constant" => made.Add(0, 10, _ => 1e5),
            "impulse" => made.Add(5, 0.001, _ => 100),
            _ => made,
        }).Samples;

        double[] sum = new SingularSpectrum(samples, 200).Reconstruct(Enumerable.Range(0, 200));

        Assert.Equal(samples, sum, (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Fact]
    public void The_second_difference_matrix_has_its_known_eigenpairs()
    {
        const int Size = 30;
        int[] all = [.. Enumerable.Range(0, Size)];
        var eigen = new LeadingEigenpairs(
            [.. all.Select(i => all.Select(j => Math.Abs(i - j) switch { 0 => 2.0, 1 => 1, _ => 0 }).ToArray())]);

        Assert.All(all, k =>
        {
            double[] sine = [.. all.Select(i => double.SinPi((k + 1.0) * (i + 1) / (Size + 1)))];
            Assert.Equal(2 + (2 * double.CosPi((k + 1.0) / (Size + 1))), eigen.Values[k], 1e-12);
            Assert.Equal(1, Math.Abs(TensorPrimitives.CosineSimilarity<double>(sine, eigen.Vector(k))), 1e-12);
        });
    }

    [Fact]
    public void Each_rhythm_goes_to_its_band_as_a_pair_and_mains_hum_to_none()
    {
        (SsaWave Wave, double Hz, double Uv)[] rhythms =
        [
            (SsaWave.Delta, 2.56, 30), (SsaWave.Theta, 6.4, 25),
            (SsaWave.Alpha, 10.24, 20), (SsaWave.Spindle, 14.08, 17),
        ];
        MadeSignal made = rhythms.Aggregate(new MadeSignal(10, 1).Sine(50, 40), (sum, one) => sum.Sine(one.Hz, one.Uv));

        var waves = new Separation(new SingularSpectrum(made.Samples, 200), SsaRules.Wide);

        Assert.Equal([SsaWave.Unassigned, SsaWave.Unassigned], waves.Waves.Take(2));
        Assert.Equal(190, waves.Waves.Count(wave => wave == SsaWave.Noise));
        Assert.All(rhythms, one => Assert.Equal(
            new MadeSignal(10, 0).Sine(one.Hz, one.Uv).Samples, waves.Series(one.Wave), (a, b) => Math.Abs(a - b) < 3));
    }

    [Fact]
    public void The_published_rules_reject_a_rhythm_in_the_last_tenth_of_the_variance()
    {
        var spectrum = new SingularSpectrum(new MadeSignal(10, 1).Sine(10.24, 40).Sine(14.08, 10).Samples, 200);

        Assert.Equal(
            [SsaWave.Alpha, SsaWave.Alpha, SsaWave.Noise], new Separation(spectrum, SsaRules.Published).Waves.Take(3));
        Assert.Equal(SsaWave.Spindle, new Separation(spectrum, SsaRules.Wide).Waves[2]);
    }

    [Fact]
    public void Eigenvalues_that_differ_by_the_tolerance_are_no_pair()
    {
        var spectrum = new SingularSpectrum(new MadeSignal(10, 0).Sine(13, 20).Samples, 200);
        double gap = 1 - (spectrum.Eigenvalues[1] / spectrum.Eigenvalues[0]);

        Assert.Equal(SsaWave.Spindle, First(1.01 * gap));
        Assert.Equal(SsaWave.Unassigned, First(0.99 * gap));

        SsaWave First(double tolerance) =>
            new Separation(spectrum, new SsaRules(0.9, [new(SsaWave.Spindle, 12, 16, tolerance)])).Waves[0];
    }

    [Fact]
    public void A_steady_slow_wave_has_the_kurtosis_of_a_sine_and_is_no_K_complex()
    {
        var waves = new Separation(new SingularSpectrum(new MadeSignal(10, 1).Sine(1, 70).Samples, 200), SsaRules.Wide);

        Assert.Equal(1.5, waves.Kurtosis, 0.01);
        Assert.DoesNotContain(SsaWave.KComplex, waves.Waves);
    }

    [Fact]
    public void Features_are_the_log_mean_powers_and_the_mean_and_deviation_of_ratios()
    {
        Dictionary<string, float> features = new PowerFeatures(null).Names(default)
            .Zip(PowerFeatures.OfEpoch([[1, 2, 3, 2, 2, 10], [4, 4, 6, 4, 2, 20], [9, 6, 9, 6, 0, 30]])).ToDictionary();

        Assert.Equal(26, features.Count);
        Assert.Equal(Math.Log(20), features["log_total_power"], 1e-6);
        Assert.Equal(0.2, features["k_complex_share_mean"], 1e-6);
        Assert.Equal(0.1, features["k_complex_share_deviation"], 1e-6);
        Assert.Equal(0.4, features["slow_share_mean"], 1e-6);
        Assert.Equal(0.3, features["k_complex_and_spindle_share_mean"], 1e-6);
        Assert.Equal(Math.Log(2.0 / 5), features["log_alpha_ratio_mean"], 1e-6);
        Assert.Equal(Math.Log(3.0 / 4), features["log_theta_ratio_mean"], 1e-6);
    }
}

using System.Text.Json;
using EdgeSpindle.Methods.ChaoticElm;
using EdgeSpindle.Methods.SaliencySvm;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.Tests;

/// <summary>The transforms against NumPy, SciPy and PyWavelets, on noise with an offset.</summary>
public sealed class PeerTests
{
    private static readonly Lazy<Dictionary<string, float[]>> Peer = new(() =>
    {
        ProcessResult run =
            ChildProcess.Run(Prerequisites.Python, Repository.File("tests/EdgeSpindle.Methods.Tests/reference.py"));
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonSerializer.Deserialize<Dictionary<string, float[]>>(run.Output)!;
    });

    private static float[] Signal => [.. Peer.Value["signal"]];

    [FactWith(Needs.Python)]
    public void Block_means_match_NumPy() => AssertMatches("means", Features(new BlockMeans(), Signal), 1e-5);

    [FactWith(Needs.Python)]
    public void The_cosine_transform_matches_SciPy() =>
        AssertMatches("dct", Features(new CosineCoefficients(), Signal), 1e-5);

    [FactWith(Needs.Python)]
    public void Wavelet_approximations_match_PyWavelets() =>
        AssertMatches("dwt", Features(new WaveletApproximations(), Signal), 1e-5);

    [FactWith(Needs.Python)]
    public void The_zero_phase_Chebyshev_filter_matches_SciPy() =>
        AssertMatches("chebyshev", Filtered(ChebyshevII.BandPass(16, 40, 8, 16, 200)), 1e-3);

    [FactWith(Needs.Python)]
    public void The_zero_phase_high_pass_matches_SciPy() =>
        AssertMatches("high_pass", Filtered(Biquad.HighPass(0.3, 200)), 1e-3);

    [FactWith(Needs.Python)]
    public void Time_series_features_Higuchi_and_entropy_match_NumPy()
    {
        float[] features = Features(new ChaoticFeatures(), [.. Signal.Select(uv => uv - 300)]);

        AssertMatches("series", [.. features[..7], features[10]], 1e-3);
    }

    private static float[] Features(IFeatureSet set, float[] signal)
    {
        float[] features = new float[set.Names.Count];
        set.Compute(signal.AsSpan(0, set.WindowSamples), features);
        return features;
    }

    private static float[] Filtered(params Biquad[] sections)
    {
        float[] samples = Signal;
        Biquad.FilterZeroPhase(sections, samples);
        return samples;
    }

    private static void AssertMatches(string name, float[] actual, double tolerance) =>
        Assert.Equal(Peer.Value[name], actual, (a, b) => Math.Abs(a - b) <= tolerance);
}

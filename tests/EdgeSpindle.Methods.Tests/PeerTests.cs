using EdgeSpindle.Methods.ChaoticElm;
using EdgeSpindle.Methods.SaliencySvm;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.Tests;

/// <summary>The transforms against NumPy, SciPy and PyWavelets, on noise with an offset.</summary>
public sealed class PeerTests
{
    private static readonly Peer Python = new("reference.py");

    private static float[] Signal => Python["signal"];

    [FactWith(Needs.Python)]
    public void Block_means_match_NumPy() =>
        Python.AssertMatches("means", Features(new BlockMeans(), Signal), 1e-5);

    [FactWith(Needs.Python)]
    public void The_cosine_transform_matches_SciPy() =>
        Python.AssertMatches("dct", Features(new CosineCoefficients(), Signal), 1e-5);

    [FactWith(Needs.Python)]
    public void Wavelet_approximations_match_PyWavelets() =>
        Python.AssertMatches("dwt", Features(new WaveletApproximations(), Signal), 1e-5);

    [FactWith(Needs.Python)]
    public void The_zero_phase_Chebyshev_filter_matches_SciPy() =>
        Python.AssertMatches("chebyshev", Filtered(ChebyshevII.BandPass(16, 40, 8, 16, 200)), 1e-3);

    [TheoryWith(Needs.Python)]
    [InlineData(3, 0.3, 35)]
    [InlineData(3, 13, 16)]
    [InlineData(4, 4, 8)]
    public void The_zero_phase_Butterworth_filter_matches_SciPy(int order, double lowHz, int highHz) =>
        Python.AssertMatches($"butterworth_{highHz}", Filtered(Butterworth.BandPass(order, lowHz, highHz, 128)), 1e-3);

    [FactWith(Needs.Python)]
    public void The_zero_phase_high_pass_matches_SciPy() =>
        Python.AssertMatches("high_pass", Filtered(Biquad.HighPass(0.3, 200)), 1e-3);

    [FactWith(Needs.Python)]
    public void Time_series_features_Higuchi_and_entropy_match_NumPy()
    {
        float[] features = Features(new ChaoticFeatures(), [.. Signal.Select(uv => uv - 300)]);

        Python.AssertMatches("series", [.. features[..7], features[10]], 1e-3);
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
}

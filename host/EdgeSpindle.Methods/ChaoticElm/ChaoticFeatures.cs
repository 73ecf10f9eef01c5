using System.Numerics.Tensors;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.ChaoticElm;

/// <summary>Six time-series and five chaotic features of one second of band-passed EEG.</summary>
public sealed class ChaoticFeatures : IFeatureSet
{
    // A period at 12.5 Hz, the middle of the band.
    private const int PeriodSamples = 16;
    private const int CellsPerAxis = 6;

    private static readonly PhaseSpace Space = new(Dimensions: 3, DelaySamples: PeriodSamples / 4);

    public int RateHz => 200;

    public int WindowSamples => RateHz;

    public IReadOnlyList<string> Names { get; } =
    [
        "minimum", "maximum", "deviation", "power", "zero_crossings", "slope_changes",
        "higuchi", "katz", "sevcik", "lyapunov", "entropy",
    ];

    public void Compute(ReadOnlySpan<float> window, Span<float> features)
    {
        Span<float> slopes = stackalloc float[window.Length - 1];
        TensorPrimitives.Subtract(window[1..], window[..^1], slopes);
        features[0] = TensorPrimitives.Min(window);
        features[1] = TensorPrimitives.Max(window);
        features[2] = TensorPrimitives.StdDev(window);
        features[3] = TensorPrimitives.SumOfSquares(window) / window.Length;
        features[4] = Waveform.SignChanges(window);
        features[5] = Waveform.SignChanges(slopes);
        features[6] = (float)FractalDimension.Higuchi(window, largestStep: PeriodSamples / 2);
        features[7] = (float)FractalDimension.Katz(window);
        features[8] = (float)FractalDimension.Sevcik(window);
        features[9] = (float)(RateHz * Space.LargestLyapunov(window, PeriodSamples / 2, PeriodSamples / 2));
        features[10] = (float)Space.Entropy(window, CellsPerAxis);
    }
}

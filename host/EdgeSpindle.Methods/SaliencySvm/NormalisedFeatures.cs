using System.Numerics.Tensors;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.SaliencySvm;

/// <summary>Features of a 3 s window that is first brought to a mean of 0 and a peak-to-peak swing of 1.</summary>
public abstract class NormalisedFeatures(int rateHz, IEnumerable<string> names) : IFeatureSet
{
    /// <summary>A quarter of the paper's 256 Hz.</summary>
    protected const int LowRateHz = 64;

    protected const int WindowSeconds = 3;

    public int RateHz => rateHz;

    public int WindowSamples => WindowSeconds * rateHz;

    public IReadOnlyList<string> Names { get; } = [.. names];

    public static void Normalise(ReadOnlySpan<float> window, Span<float> normalised)
    {
        TensorPrimitives.Subtract(window, TensorPrimitives.Sum(window) / window.Length, normalised);
        TensorPrimitives.Divide(normalised, TensorPrimitives.Max(window) - TensorPrimitives.Min(window), normalised);
    }

    public void Compute(ReadOnlySpan<float> window, Span<float> features)
    {
        Span<float> normalised = stackalloc float[window.Length];
        Normalise(window, normalised);
        Transform(normalised, features);
    }

    public virtual Dictionary<string, double> Diagnose(IReadOnlyList<float[]> windows) => [];

    protected static IEnumerable<string> Numbered(string prefix, int count) =>
        Enumerable.Range(1, count).Select(number => $"{prefix}{number}");

    protected abstract void Transform(ReadOnlySpan<float> normalised, Span<float> features);
}

using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.SaliencySvm;

/// <summary>Set II: the orthonormal DCT-II at 64 Hz. Coefficient k, counted from 1, lies at (k - 1) / 6 Hz.</summary>
public sealed class CosineCoefficients() : NormalisedFeatures(LowRateHz, Numbered("dct_", Count))
{
    private const int Count = WindowSeconds * LowRateHz;

    private readonly float[][] _basis =
    [
        .. Enumerable.Range(0, Count).Select(k => Enumerable.Range(0, Count)
            .Select(n => (float)(Math.Sqrt(2.0 / Count) * Math.Cos(Math.PI * k * (n + 0.5) / Count))).ToArray()),
    ];

    protected override void Transform(ReadOnlySpan<float> normalised, Span<float> features)
    {
        // The mean is gone; its rounding error must not be standardised into a feature.
        features[0] = 0;
        for (int k = 1; k < Count; k++)
        {
            features[k] = TensorPrimitives.Dot(_basis[k], normalised);
        }
    }
}

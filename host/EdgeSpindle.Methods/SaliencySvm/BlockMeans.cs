using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.SaliencySvm;

/// <summary>Set I: the means of 32 blocks of 24 samples, at 256 Hz.</summary>
public sealed class BlockMeans() : NormalisedFeatures(256, Numbered("mean_", 32))
{
    private const int BlockSamples = 24;

    protected override void Transform(ReadOnlySpan<float> normalised, Span<float> features)
    {
        for (int block = 0; block < features.Length; block++)
        {
            features[block] = TensorPrimitives.Sum(normalised.Slice(block * BlockSamples, BlockSamples)) / BlockSamples;
        }
    }
}

using System.Numerics.Tensors;

namespace EdgeSpindle.Learning.Svm;

/// <summary>
/// The exponential of kernel exponents, kept away from subnormal results, which are very slow to use.
/// </summary>
internal static class FlushedExp
{
    private const float LeastExponent = -30;

    public static void Apply(Span<float> values)
    {
        TensorPrimitives.MaxNumber(values, LeastExponent, values);
        TensorPrimitives.Exp(values, values);
    }
}

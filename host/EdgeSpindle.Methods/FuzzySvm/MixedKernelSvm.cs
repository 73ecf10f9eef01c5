using System.Buffers;
using System.Numerics.Tensors;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>SVMs of each class against the others, which share a <see cref="MixedKernel"/> and their centres.</summary>
/// <param name="weights">Of the four kernels. They sum to 1.</param>
/// <param name="scales">Bring each kernel to a variance of 1, so that the weights compare.</param>
/// <param name="biases">One for each score.</param>
/// <param name="coefficients">For each score, one for each centre.</param>
/// <param name="centres">The rows that are a support vector of any of the SVMs.</param>
public sealed class MixedKernelSvm(
    float[] weights, float[] scales, float[] biases, float[][] coefficients, float[][] centres) : IClassifier
{
    public float[] Weights => weights;

    public float[] Scales => scales;

    public float[] Biases => biases;

    public float[][] Coefficients => coefficients;

    public float[][] Centres => centres;

    private MixedKernel Kernel => field ??= new MixedKernel(centres, [.. weights.Zip(scales, (a, b) => a * b)]);

    public void Score(ReadOnlySpan<float> features, Span<float> scores)
    {
        float[] rented = ArrayPool<float>.Shared.Rent(centres.Length);
        Span<float> values = rented.AsSpan(0, centres.Length);
        Kernel.Compute(features, values);
        for (int output = 0; output < biases.Length; output++)
        {
            scores[output] = TensorPrimitives.Dot<float>(values, coefficients[output]) + biases[output];
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    public int CentreCount() => centres.Length;

    public int ParameterCount() =>
        weights.Length + biases.Length + (centres.Length * (centres[0].Length + biases.Length));

    public IEnumerable<KeyValuePair<string, double>> Findings() =>
        MixedKernel.Names.Zip(weights, (name, weight) => KeyValuePair.Create($"{name}_weight", Math.Round(weight, 3)));

    public bool IsSound(int inputs, int outputs) =>
        HasWidth([weights, scales], MixedKernel.Names.Count) && weights.Concat(scales).All(factor => factor >= 0)
        && HasWidth([biases], outputs) && centres.Length > 0 && HasWidth(centres, inputs)
        && coefficients.Length == outputs && HasWidth(coefficients, centres.Length);

    private static bool HasWidth(float[]?[] rows, int width) =>
        rows.All(row => row?.Length == width && row.All(float.IsFinite));
}

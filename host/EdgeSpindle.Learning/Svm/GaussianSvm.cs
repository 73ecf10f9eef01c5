using System.Buffers;
using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Svm;

/// <summary>An exact SVM: f(x) = Σ coefficient · exp(-γ |x - centre|²) + bias, over its support vectors.</summary>
public sealed class GaussianSvm(float gamma, float bias, float[] coefficients, float[][] centres) : IScorer
{
    public float Gamma => gamma;

    public float Bias => bias;

    public float[] Coefficients => coefficients;

    public float[][] Centres => centres;

    private GaussianBumps Bumps => field ??= new(centres.Length, centres[0].Length, row => centres[row], gamma);

    // By column, so that each part of a gradient is one long vector loop.
    private float[][] Columns => field ??= [.. centres[0].Select((_, i) => centres.Select(row => row[i]).ToArray())];

    /// <summary>A machine for each output of standardised examples. γ is 1 over their width.</summary>
    public static GaussianSvm[] Train(Examples examples, double cost)
    {
        FeatureTable features = examples.Features;
        float gamma = 1f / features.Width;
        int[] rows = [.. Enumerable.Range(0, examples.Count)];
        return [.. OneAgainstAll.Solve(examples, rows, new GaussianKernel(features, gamma), cost).Select(solution =>
        {
            // A class without rows has no support vector, and keeps one of no weight.
            int[] support = [.. rows.Where(row => solution.Coefficients[row] != 0).DefaultIfEmpty()];
            return new GaussianSvm(
                gamma,
                (float)solution.Bias,
                [.. support.Select(row => (float)solution.Coefficients[row])],
                [.. support.Select(row => features[row].ToArray())]);
        })];
    }

    public float Score(ReadOnlySpan<float> features) => Evaluate(features, gradient: []);

    /// <summary>f, and its derivative by each feature unless <paramref name="gradient"/> is empty.</summary>
    public float Evaluate(ReadOnlySpan<float> features, Span<float> gradient)
    {
        float[] rented = ArrayPool<float>.Shared.Rent(centres.Length);
        Span<float> terms = rented.AsSpan(0, centres.Length);
        Bumps.At(features, terms);
        TensorPrimitives.Multiply(terms, coefficients, terms);
        float sum = TensorPrimitives.Sum(terms);
        for (int i = 0; i < gradient.Length; i++)
        {
            gradient[i] = 2 * gamma * (TensorPrimitives.Dot(terms, Columns[i]) - (features[i] * sum));
        }

        ArrayPool<float>.Shared.Return(rented);
        return sum + bias;
    }

    public int ParameterCount() => centres.Sum(centre => centre.Length + 1) + 2;

    public bool IsSound(int inputs) =>
        gamma > 0 && float.IsFinite(gamma + bias) && coefficients.All(float.IsFinite)
        && centres.Length > 0 && centres.Length == coefficients.Length
        && centres.All(centre => centre?.Length == inputs && centre.All(float.IsFinite));
}

using System.Numerics.Tensors;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.ChaoticElm;

/// <summary>f(x) = Σ weight · exp(-(|x - centre| / width)^shape). A shape of 2 is the Gaussian.</summary>
public sealed record RadialNetwork(float[][] Centres, float[] Widths, float[] Shapes, float[] Weights) : IClassifier
{
    public double Activation(int unit, ReadOnlySpan<float> features) =>
        MathF.Exp(-MathF.Pow(TensorPrimitives.Distance(features, Centres[unit]) / Widths[unit], Shapes[unit]));

    public void Score(ReadOnlySpan<float> features, Span<float> scores)
    {
        double score = 0;
        for (int unit = 0; unit < Weights.Length; unit++)
        {
            score += Weights[unit] * Activation(unit, features);
        }

        scores[0] = (float)score;
    }

    public int CentreCount() => Centres.Length;

    public int ParameterCount() => Centres.Sum(centre => centre.Length + 3);

    public bool IsSound(int inputs, int outputs) =>
        outputs == 1 && Centres.Length > 0
        && Centres.All(centre => centre?.Length == inputs && centre.All(float.IsFinite))
        && new[] { Widths, Shapes, Weights }.All(row => row.Length == Centres.Length && row.All(float.IsFinite))
        && Widths.Concat(Shapes).All(value => value > 0);
}

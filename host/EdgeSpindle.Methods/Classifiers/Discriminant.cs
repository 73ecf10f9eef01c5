using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>A Gaussian for each class, whose log posterior is offset - ½ |whitening · x - mean|².</summary>
/// <param name="Whitenings">Lower triangular, by rows: one for all classes (LDA), or one for each (QDA).</param>
/// <param name="Means">Of each class, whitened.</param>
/// <param name="Offsets">The log of each prior, less half that of the covariance's determinant.</param>
public sealed record Discriminant(float[][][] Whitenings, float[][] Means, float[] Offsets) : IClassifier
{
    public void Score(ReadOnlySpan<float> features, Span<float> scores)
    {
        Span<float> whitened = stackalloc float[features.Length];
        Span<float> posteriors = stackalloc float[Offsets.Length];
        for (int c = 0; c < Offsets.Length; c++)
        {
            for (int i = 0; c < Whitenings.Length && i < whitened.Length; i++)
            {
                whitened[i] = TensorPrimitives.Dot(Whitenings[c][i], features[..(i + 1)]);
            }

            float distance = TensorPrimitives.Distance(whitened, Means[c]);
            posteriors[c] = Offsets[c] - (0.5f * distance * distance);
        }

        Scores.FromClasses(posteriors, scores);
    }

    public int CentreCount() => 0;

    public int ParameterCount() =>
        Whitenings.SelectMany(rows => rows).Concat(Means).Sum(row => row.Length) + Offsets.Length;

    public bool IsSound(int inputs, int outputs) =>
        Offsets.Length == Math.Max(2, outputs) && Offsets.All(float.IsFinite)
        && Means.Length == Offsets.Length && Means.All(mean => Fits(mean, inputs))
        && (Whitenings.Length == 1 || Whitenings.Length == Offsets.Length)
        && Whitenings.All(rows => rows?.Length == inputs && rows.Index().All(row => Fits(row.Item, row.Index + 1)));

    private static bool Fits(float[]? row, int length) => row?.Length == length && row.All(float.IsFinite);
}

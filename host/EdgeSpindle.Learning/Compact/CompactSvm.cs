using System.Numerics.Tensors;
using System.Text.Json.Serialization;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Spindles;

namespace EdgeSpindle.Learning.Compact;

/// <summary>
/// A kernel SVM on a small basis that all its outputs share, in floating point. With s the scaled features and
/// z = P s, the scores are W [z, exp(-|z - c|²) for each centre c, 1].
/// </summary>
/// <param name="Scaler">Makes s.</param>
/// <param name="Projection">P, a row for each dimension of z.</param>
/// <param name="Centres">Points in z.</param>
/// <param name="Weights">W, a row for each output.</param>
/// <param name="Calibration">The threshold on a single score, or the softmax sharpness for several.</param>
public sealed record CompactSvm(
    Scaler Scaler, float[][] Projection, float[][] Centres, float[][] Weights, float Calibration)
{
    /// <summary>For alerts: the thresholds on offer, rising, with <see cref="Calibration"/> among them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AlertPoint>? Curve { get; init; }

    public float[] Scores(ReadOnlySpan<int> features)
    {
        Span<float> converted = stackalloc float[features.Length];
        TensorPrimitives.ConvertChecked(features, converted);
        Scaler.Apply(converted, converted);
        return ScoresOfScaled(converted);
    }

    internal float[] ScoresOfScaled(ReadOnlySpan<float> scaled)
    {
        float[] hidden = Expand(Project(Projection, scaled), Centres);
        return Project(Weights, hidden);
    }

    internal static float[] Project(float[][] matrix, ReadOnlySpan<float> vector)
    {
        float[] product = new float[matrix.Length];
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = TensorPrimitives.Dot(matrix[i], vector);
        }

        return product;
    }

    /// <summary>What W multiplies.</summary>
    internal static float[] Expand(float[] z, float[][] centres) =>
        [.. z, .. centres.Select(centre => MathF.Exp(-MathF.Pow(TensorPrimitives.Distance(z, centre), 2))), 1];
}

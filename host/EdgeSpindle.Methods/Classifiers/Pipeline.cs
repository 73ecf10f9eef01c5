using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>From raw features to a score: standardise them all, pick the columns, classify.</summary>
public sealed record Pipeline<TScorer>(Scaler Scaler, int[] Columns, TScorer Scorer)
    where TScorer : IScorer
{
    public float Score(ReadOnlySpan<float> features)
    {
        Span<float> scaled = stackalloc float[features.Length];
        Span<float> picked = stackalloc float[Columns.Length];
        Scaler.Apply(features, scaled);
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = scaled[Columns[i]];
        }

        return Scorer.Score(picked);
    }

    /// <summary>Whether what a file gave is a pipeline for so many features.</summary>
    public bool IsSound(int width) =>
        Scaler.Means.Length == width && Scaler.Means.All(float.IsFinite)
        && Scaler.Deviations.Length == width && Scaler.Deviations.All(deviation => deviation > 0) && Scaler.Clip > 0
        && Columns.Length > 0 && Columns.Length <= width && Columns.All(column => column >= 0 && column < width)
        && Scorer?.IsSound(Columns.Length) == true;
}

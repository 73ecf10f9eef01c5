using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>From raw features to a class: standardise them all, reduce them, classify.</summary>
public sealed record Pipeline(int Classes, Scaler Scaler, Reduction Reduction, IClassifier Classifier)
{
    /// <summary>As <see cref="IClassifier"/> gives them: one score for two classes, else one for each.</summary>
    public void ScoreAll(ReadOnlySpan<float> features, Span<float> scores)
    {
        Span<float> scaled = stackalloc float[features.Length];
        Span<float> inputs = stackalloc float[Reduction.Width];
        Scaler.Apply(features, scaled);
        Reduction.Apply(scaled, inputs);
        Classifier.Score(inputs, scores);
    }

    /// <summary>Of two classes: above zero for class 1.</summary>
    public float Score(ReadOnlySpan<float> features)
    {
        float score = 0;
        ScoreAll(features, new Span<float>(ref score));
        return score;
    }

    public int Classify(ReadOnlySpan<float> features)
    {
        Span<float> scores = stackalloc float[Scores.CountFor(Classes)];
        ScoreAll(features, scores);
        return Scores.Winner(scores);
    }

    /// <summary>The size of its parameters, as 32-bit numbers.</summary>
    public int Bytes() => sizeof(float)
        * (Classifier.ParameterCount() + ((2 + (Reduction.Axes?.Length ?? 0)) * Reduction.Columns.Length));

    /// <summary>Whether what a file gave is a pipeline for so many features and classes.</summary>
    public bool IsSound(int width, int classes) =>
        Classes == classes && Scaler.Means.Length == width && Scaler.Means.All(float.IsFinite)
        && Scaler.Deviations.Length == width && Scaler.Deviations.All(deviation => deviation > 0) && Scaler.Clip > 0
        && Reduction.IsSound(width) && Classifier.IsSound(Reduction.Width, Scores.CountFor(classes));
}

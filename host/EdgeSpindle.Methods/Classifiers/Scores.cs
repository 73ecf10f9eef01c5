using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>How the scores of an <see cref="IClassifier"/> stand for classes.</summary>
public static class Scores
{
    public static int CountFor(int classes) => classes == 2 ? 1 : classes;

    public static int Winner(ReadOnlySpan<float> scores) =>
        scores.Length > 1 ? TensorPrimitives.IndexOfMax(scores) : scores[0] > 0 ? 1 : 0;

    public static int Classify(this IClassifier classifier, ReadOnlySpan<float> features, int classes)
    {
        Span<float> scores = stackalloc float[CountFor(classes)];
        classifier.Score(features, scores);
        return Winner(scores);
    }
}

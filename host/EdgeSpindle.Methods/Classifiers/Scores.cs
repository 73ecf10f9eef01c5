using System.Numerics.Tensors;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>How the scores of an <see cref="IClassifier"/> stand for classes.</summary>
public static class Scores
{
    public static int CountFor(int classes) => classes == 2 ? 1 : classes;

    public static int Winner(ReadOnlySpan<float> scores) =>
        scores.Length > 1 ? TensorPrimitives.IndexOfMax(scores) : scores[0] > 0 ? 1 : 0;

    /// <summary>From a figure for each class, higher for the likelier.</summary>
    public static void FromClasses(ReadOnlySpan<float> merits, Span<float> scores) =>
        (merits.Length == 2 ? [merits[1] - merits[0]] : merits).CopyTo(scores);

    public static int Classify(this IClassifier classifier, ReadOnlySpan<float> features, int classes)
    {
        Span<float> scores = stackalloc float[CountFor(classes)];
        classifier.Score(features, scores);
        return Winner(scores);
    }

    public static ConfusionMatrix Test(this IClassifier classifier, Examples test)
    {
        var verdicts = new ConfusionMatrix(test.Classes);
        for (int row = 0; row < test.Count; row++)
        {
            verdicts.Add(test.Labels[row], classifier.Classify(test.Features[row], test.Classes));
        }

        return verdicts;
    }
}

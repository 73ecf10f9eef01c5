using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>A selector that puts all features, or combinations of them, in one order and keeps the first few.</summary>
public interface IRanking : ISelector
{
    /// <summary>As wide as the examples, with the most useful first.</summary>
    Reduction Rank(Examples examples);

    /// <summary>From all down to two, a fifth fewer each time.</summary>
    IEnumerable<(Reduction Reduction, IClassifier? Classifier)> ISelector.Candidates(Examples examples)
    {
        Reduction all = Rank(examples);
        for (int count = all.Width; count >= Math.Min(2, all.Width); count -= Math.Max(1, count / 5))
        {
            yield return (all.First(count), null);
        }
    }
}

using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>A way to choose features.</summary>
public interface ISelector
{
    /// <summary>Sets of columns, each with a classifier on them. Their sizes depend on the width alone.</summary>
    IEnumerable<(int[] Columns, IScorer Scorer)> Candidates(Examples examples);
}

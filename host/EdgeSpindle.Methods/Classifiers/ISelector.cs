using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>A way to choose or combine features.</summary>
public interface ISelector
{
    /// <summary>
    /// Reductions whose sizes depend on the width alone. A selector that trains a classifier on each anyway gives it
    /// too; the others are judged with the method's own learner.
    /// </summary>
    IEnumerable<(Reduction Reduction, IClassifier? Classifier)> Candidates(Examples examples);
}

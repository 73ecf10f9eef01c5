using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>Backward elimination by gradient saliency.</summary>
public sealed class SaliencySelector : ISelector
{
    public IEnumerable<(Reduction Reduction, IClassifier? Classifier)> Candidates(Examples examples) =>
        SaliencyElimination.Steps(examples, fewest: 2)
            .Select(step => (new Reduction(step.Columns), (IClassifier?)new SvmClassifier(step.Machines)));
}

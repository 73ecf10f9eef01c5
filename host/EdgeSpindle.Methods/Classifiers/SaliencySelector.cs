using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>Backward elimination by gradient saliency.</summary>
public sealed class SaliencySelector : ISelector
{
    public IEnumerable<(int[] Columns, IScorer Scorer)> Candidates(Examples examples) =>
        SaliencyElimination.Steps(examples, fewest: 2).Select(step => (step.Columns, (IScorer)step.Machines[0]));
}

using EdgeSpindle.Analysis.Agreement;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>One class against all the others, as the SSA paper counts. Shares from 0 to 1.</summary>
public sealed record ClassFigures(double Accuracy, double Sensitivity, double Specificity)
{
    public static ClassFigures Of(ConfusionMatrix verdicts, int index)
    {
        double hits = verdicts[index, index], others = verdicts.Total - verdicts.ExpertCount(index);
        double rejected = others - (verdicts.FoundCount(index) - hits);
        return new ClassFigures((hits + rejected) / verdicts.Total, verdicts.Recall(index), rejected / others);
    }
}

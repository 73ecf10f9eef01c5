using EdgeSpindle.Analysis.Agreement;

namespace EdgeSpindle.Methods.Staging;

/// <summary>A figure that a staging paper reports, and how it is counted.</summary>
/// <param name="Name">In snake case.</param>
/// <param name="Published">On the paper's own recordings, as a share or a kappa.</param>
/// <param name="Measure">From each subject's verdicts, on the method's own segments and classes.</param>
public sealed record PaperFigure(string Name, double Published, Func<IReadOnlyList<ConfusionMatrix>, double> Measure)
{
    /// <summary>The mean over the subjects for whom there is something to count.</summary>
    public static PaperFigure MeanOfSubjects(string name, double published, Func<ConfusionMatrix, double> figure) =>
        new(name, published, subjects => Spread.Of(subjects.Select(figure)).Mean);

    public static PaperFigure Pooled(string name, double published, Func<ConfusionMatrix, double> figure) =>
        new(name, published, subjects => figure(ConfusionMatrix.Pool(subjects)));
}

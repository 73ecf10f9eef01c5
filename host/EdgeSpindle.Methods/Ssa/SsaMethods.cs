using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Staging;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>Mahvash Mohammadi, Kouchaki, Ghavami and Sanei, 2016: four classes from band powers.</summary>
public static class SsaMethods
{
    private const string Decomposes = "it decomposes a matrix of 200 by 200 every ten seconds, in floating point";

    private static readonly StageClasses Four =
        new([SleepStage.Wake], [SleepStage.N1, SleepStage.Rem], [SleepStage.N2], [SleepStage.N3]);

    public static IReadOnlyList<IMethod> All { get; } =
    [
        Method("power-svm", null, "it takes Fourier transforms in floating point", Paper(0.715, 0.561, 0.868)),
        Method("ssa-svm", SsaRules.Published, Decomposes, Paper(0.836, 0.706, 0.908)),
        Method("ssa-wide-svm", SsaRules.Wide, Decomposes, Paper(0.836, 0.706, 0.908)),
    ];

    private static StageMethod Method(string name, SsaRules? rules, string reason, PaperFigure[] published) =>
        new(name, new PowerFeatures(rules), new SvmLearner(), reason) { Classes = Four, Published = published };

    private static PaperFigure[] Paper(double accuracy, double sensitivity, double specificity) =>
    [
        PaperFigure.Pooled("mean_class_accuracy", accuracy, Mean(figures => figures.Accuracy)),
        PaperFigure.Pooled("mean_class_sensitivity", sensitivity, Mean(figures => figures.Sensitivity)),
        PaperFigure.Pooled("mean_class_specificity", specificity, Mean(figures => figures.Specificity)),
    ];

    private static Func<ConfusionMatrix, double> Mean(Func<ClassFigures, double> figure) => verdicts => Spread.Of(
        Enumerable.Range(0, verdicts.Classes).Where(index => verdicts.ExpertCount(index) > 0)
            .Select(index => figure(ClassFigures.Of(verdicts, index)))).Mean;
}

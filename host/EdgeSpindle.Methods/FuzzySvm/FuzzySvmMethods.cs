using EdgeSpindle.Methods.Staging;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>The multi-kernel fuzzy SVM, and the three methods that lack one or both of its ideas.</summary>
internal static class FuzzySvmMethods
{
    private static readonly double[] PublishedByStage = [0.8201, 0.4328, 0.8986, 0.9076, 0.8761];

    public static IMethod[] All { get; } =
    [
        Create("rbf-svm", isFuzzy: false, mixesKernels: false),
        Create("fsvm", isFuzzy: true, mixesKernels: false),
        Create("mk-svm", isFuzzy: false, mixesKernels: true),
        Create("mk-fsvm", isFuzzy: true, mixesKernels: true) with
        {
            Published =
            [
                .. StageClasses.Five.Names.Select((name, stage) => PaperFigure.MeanOfSubjects(
                    name.ToLowerInvariant(), PublishedByStage[stage], verdicts => verdicts.Recall(stage))),
                PaperFigure.MeanOfSubjects("agreement", 0.8253, verdicts => verdicts.Accuracy),
                PaperFigure.MeanOfSubjects("kappa", 0.70, verdicts => verdicts.Kappa),
            ],
        },
    ];

    private static StageMethod Create(string name, bool isFuzzy, bool mixesKernels) => new(
        name,
        new EpochFeatures(),
        new FuzzySvmLearner(isFuzzy, mixesKernels),
        "it needs floating-point features that look ahead in the night, and an exact SVM with all its support vectors");
}

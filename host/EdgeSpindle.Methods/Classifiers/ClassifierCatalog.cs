using EdgeSpindle.Learning;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The selectors and learners that can replace a method's own, by the names that a user gives.</summary>
public static class ClassifierCatalog
{
    public static IReadOnlyDictionary<string, ISelector?> Selectors { get; } = new Dictionary<string, ISelector?>
    {
        ["mrmr"] = new MinimumRedundancy(),
        ["pca"] = new PrincipalComponents(),
        ["saliency"] = new SaliencySelector(),
        ["none"] = null,
    };

    public static IReadOnlyDictionary<string, ILearner> Learners { get; } = new Dictionary<string, ILearner>
    {
        ["lda"] = new DiscriminantLearner(isQuadratic: false),
        ["qda"] = new DiscriminantLearner(isQuadratic: true),
        ["knn"] = new NeighbourLearner(),
        ["svm"] = new GridSvmLearner(),
    };

    public static ISelector? SelectorOr(this TrainingOptions options, ISelector? own) =>
        options.Selector is { } name ? Selectors[name] : own;

    public static ILearner LearnerOr(this TrainingOptions options, ILearner own) =>
        options.Classifier is { } name ? Learners[name] : own;
}

using EdgeSpindle.Analysis.Cap;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>The classes that are told apart.</summary>
/// <param name="Name">As a user gives it.</param>
/// <param name="Title">As a page shows it.</param>
/// <param name="Classes">Their names.</param>
/// <param name="Published">The paper's weighted accuracy in per cent, by method, on its own thirty nights.</param>
public sealed record CapProblem(
    string Name, string Title, IReadOnlyList<string> Classes, IReadOnlyDictionary<string, int> Published)
{
    public static IReadOnlyList<CapProblem> All { get; } =
    [
        new("ab", "A against B", ["B", "A"], new Dictionary<string, int>
        {
            ["mrmr-lda"] = 72,
            ["mrmr-knn"] = 80,
            ["mrmr-svm"] = 78,
            ["pca-qda"] = 76,
            ["pca-knn"] = 75,
            ["pca-svm"] = 75,
        }),
        new("subtypes", "B, A1, A2 and A3", Enum.GetNames<CapClass>(), new Dictionary<string, int>
        {
            ["mrmr-lda"] = 47,
            ["mrmr-knn"] = 46,
            ["mrmr-svm"] = 51,
            ["pca-qda"] = 49,
            ["pca-knn"] = 47,
            ["pca-svm"] = 47,
        }),
    ];

    public int Label(CapClass of) => Math.Min((int)of, Classes.Count - 1);
}

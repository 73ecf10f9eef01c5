namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>What a study compares, and the sizes of the balanced samples that bound its time.</summary>
public sealed record StudyPlan
{
    public const int LeastRows = 200, MostRows = 40_000;

    /// <summary>Of each held-out subject, for the curves.</summary>
    public const int CurveTestRows = 400;

    /// <summary>Of each third of the subjects, for the choice of settings.</summary>
    public const int ChoiceTestRows = 800;

    public IReadOnlyList<CapProblem> Problems { get; init; } = CapProblem.All;

    public IReadOnlyList<CapRecipe> Recipes { get; init; } = CapRecipe.All;

    public int Seed { get; init; } = 1;

    /// <summary>That a classifier learns from.</summary>
    public int Rows { get; init; } = 4000;

    /// <summary>That each SVM of the grid learns from. Its corner of large C is very slow to solve.</summary>
    public int GridRows => Math.Max(LeastRows, Rows / 8);

    /// <summary>That the saved model learns from. More might not fit a model file.</summary>
    public int ModelRows => Math.Min(Rows, 5000);
}

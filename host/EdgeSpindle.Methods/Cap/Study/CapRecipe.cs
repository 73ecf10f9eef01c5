using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>How many features a classifier gets, and a value for each of its learner's settings.</summary>
public sealed record Choice(int Features, double[] Values);

/// <summary>One of the paper's pairs of a ranking and a classifier, by their names in the catalog.</summary>
public sealed record CapRecipe(string Selector, string Classifier)
{
    // The paper searches the SVM's grid at this many features only, and its best C and γ are both a half.
    private const int GridFeatures = 40;
    private const double PublishedCostAndGamma = 0.5;

    private static readonly int Width = CapFeatures.Names.Count;

    // The features come scaled, and the paper's values of γ are meant for them as they are.
    private static readonly Scaler AsTheyAre = new(new float[Width], [.. Enumerable.Repeat(1f, Width)], Clip: 1);

    public static IReadOnlyList<CapRecipe> All { get; } =
    [
        .. ClassifierCatalog.Selectors.Where(selector => selector.Value is IRanking).SelectMany(
            selector => ClassifierCatalog.Learners.Keys.Select(learner => new CapRecipe(selector.Key, learner))),
    ];

    public string Name => $"{Selector}-{Classifier}";

    public IRanking Ranking => (IRanking)ClassifierCatalog.Selectors[Selector]!;

    public ILearner Learner => ClassifierCatalog.Learners[Classifier];

    /// <summary>Whether it is searched over C and γ, and not over the number of features.</summary>
    public bool HasGrid => Learner is GridSvmLearner;

    /// <summary>All that is tried, by number of features and then by setting.</summary>
    public IEnumerable<Choice> Choices => (HasGrid ? [GridFeatures] : Enumerable.Range(2, Width - 1)).SelectMany(
        count => Setting.Lines(Learner.Settings).SelectMany(line => line).Select(values => new Choice(count, values)));

    /// <summary>For when there are too few subjects to choose.</summary>
    public Choice Usual =>
        new(GridFeatures, [.. Learner.Settings.Select(setting => HasGrid ? PublishedCostAndGamma : setting.Usual)]);

    public Dictionary<string, double> Describe(Choice choice) => Learner.Settings.Select(setting => setting.Name)
        .Zip(choice.Values).Prepend(("features", choice.Features)).ToDictionary();

    public Pipeline Fit(Examples training, Reduction ranked, Choice choice)
    {
        Reduction kept = ranked.First(choice.Features);
        return new(training.Classes, AsTheyAre, kept, Learner.Fit(kept.Apply(training), choice.Values, new Random(0)));
    }
}

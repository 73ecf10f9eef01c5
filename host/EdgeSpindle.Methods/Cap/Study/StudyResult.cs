using EdgeSpindle.Analysis.Agreement;
using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>The verdicts on every scored second of one held-out subject, and the settings that gave them.</summary>
public sealed record SubjectResult(string Subject, ConfusionMatrix Verdicts, Choice? Choice);

/// <summary>How one method did on one problem.</summary>
/// <param name="Problem">The classes.</param>
/// <param name="Recipe">Null for the threshold detector.</param>
/// <param name="Subjects">Each held out in turn.</param>
/// <param name="Curve">The mean weighted accuracy of each of the recipe's choices; empty if none was tried.</param>
/// <param name="Best">The choice for a model of all subjects.</param>
public sealed record MethodResult(
    CapProblem Problem, CapRecipe? Recipe, IReadOnlyList<SubjectResult> Subjects, double[] Curve, Choice? Best)
{
    public string Name => Recipe?.Name ?? "threshold";

    /// <summary>The mean over the subjects, as in the paper.</summary>
    public double WeightedAccuracy => Subjects.Select(one => one.Verdicts.BalancedAccuracy).Mean();

    public double WeightedDeviation => Subjects.Select(one => one.Verdicts.BalancedAccuracy).StandardDeviation();

    public double Accuracy => Subjects.Select(one => one.Verdicts.Accuracy).Mean();

    public double PublishedPercent => Problem.Published.TryGetValue(Name, out int percent) ? percent : double.NaN;

    public IEnumerable<(Choice Choice, double Accuracy)> Points => (Recipe?.Choices ?? []).Zip(Curve);

    /// <summary>The share of an expert's class that was given a class, as a mean over those who have it.</summary>
    public double Share(int expert, int found) => Subjects.Where(one => one.Verdicts.ExpertCount(expert) > 0)
        .Select(one => (double)one.Verdicts[expert, found] / one.Verdicts.ExpertCount(expert)).Mean();
}

/// <summary>A feature's place in the mRMR ranking, from 1, as a mean over the folds.</summary>
public sealed record FeatureRank(CapProblem Problem, string Feature, double MeanPlace);

/// <summary>All that a study found. With one subject there are no results, only the model.</summary>
public sealed record StudyResult(
    StudyPlan Plan, IReadOnlyList<MethodResult> Methods, IReadOnlyList<FeatureRank> Ranks, CapModel Model);

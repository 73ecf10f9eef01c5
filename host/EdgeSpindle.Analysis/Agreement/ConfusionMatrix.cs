using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Agreement;

/// <summary>
/// Counts of expert class against found class. A found class of <see cref="Classes"/> means "no answer" and is
/// always wrong; items that the expert left unscored are not counted. A figure with nothing to count is NaN.
/// </summary>
public sealed class ConfusionMatrix(int classes)
{
    private readonly int[,] _counts = new int[classes, classes + 1];

    public int Classes => classes;

    public int Total { get; private set; }

    public int this[int expert, int found] => _counts[expert, found];

    public double Accuracy => (double)AllClasses.Sum(c => _counts[c, c]) / Total;

    /// <summary>The mean recall of the classes that the expert used.</summary>
    public double BalancedAccuracy =>
        AllClasses.Where(c => ExpertCount(c) > 0).Select(Recall).DefaultIfEmpty(double.NaN).Average();

    /// <summary>Cohen's kappa.</summary>
    public double Kappa
    {
        get
        {
            double chance = AllClasses.Sum(c => (double)ExpertCount(c) * FoundCount(c)) / Total / Total;
            return (Accuracy - chance) / (1 - chance);
        }
    }

    /// <summary>The mean F1 of the classes that the expert used.</summary>
    public double MacroF1 => AllClasses.Where(c => ExpertCount(c) > 0).Select(F1).DefaultIfEmpty(double.NaN).Average();

    private IEnumerable<int> AllClasses => Enumerable.Range(0, classes);

    /// <summary>Five stages, indexed by <see cref="SleepStage"/> and pooled over recordings.</summary>
    public static ConfusionMatrix OfStages(
        params IEnumerable<(IReadOnlyList<SleepStage> Expert, IReadOnlyList<StagedEpoch> Found)> recordings)
    {
        var matrix = new ConfusionMatrix((int)SleepStage.Unknown);
        foreach ((IReadOnlyList<SleepStage> expert, IReadOnlyList<StagedEpoch> found) in recordings)
        {
            Dictionary<int, SleepStage> stages = found.ToDictionary(epoch => epoch.Index, epoch => epoch.Stage);
            foreach ((int index, SleepStage stage) in expert.Index().Where(e => e.Item != SleepStage.Unknown))
            {
                matrix.Add((int)stage, (int)stages.GetValueOrDefault(index, SleepStage.Unknown));
            }
        }

        return matrix;
    }

    /// <summary>The sum of one or more matrices of equal size.</summary>
    public static ConfusionMatrix Pool(IReadOnlyList<ConfusionMatrix> matrices)
    {
        var pooled = new ConfusionMatrix(matrices[0].Classes) { Total = matrices.Sum(matrix => matrix.Total) };
        foreach (int expert in pooled.AllClasses)
        {
            for (int found = 0; found <= pooled.Classes; found++)
            {
                pooled._counts[expert, found] = matrices.Sum(matrix => matrix[expert, found]);
            }
        }

        return pooled;
    }

    public void Add(int expert, int found, int count = 1)
    {
        _counts[expert, found] += count;
        Total += count;
    }

    public int ExpertCount(int expert) => Enumerable.Range(0, classes + 1).Sum(found => _counts[expert, found]);

    public int FoundCount(int found) => AllClasses.Sum(expert => _counts[expert, found]);

    public double Recall(int c) => (double)_counts[c, c] / ExpertCount(c);

    public double F1(int c) => 2.0 * _counts[c, c] / (ExpertCount(c) + FoundCount(c));
}

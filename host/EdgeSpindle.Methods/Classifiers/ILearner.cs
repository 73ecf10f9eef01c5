using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>Something about a learner that cross-validation chooses.</summary>
/// <param name="Name">In snake case.</param>
/// <param name="Values">From the simplest classifier to the most flexible.</param>
/// <param name="Usual">The value while features are being selected.</param>
public sealed record Setting(string Name, IReadOnlyList<double> Values, double Usual)
{
    /// <summary>A grid as lines along the first setting, one for each combination of the others.</summary>
    public static IEnumerable<double[][]> Lines(IReadOnlyList<Setting> settings) => settings.Count == 0
        ? [[[]]]
        : Lines([.. settings.Skip(1)]).SelectMany(line => line)
            .Select(rest => settings[0].Values.Select(value => (double[])[value, .. rest]).ToArray());
}

/// <summary>A kind of classifier, with the settings to search.</summary>
public interface ILearner
{
    /// <summary>None, one, or the axes of a grid.</summary>
    IReadOnlyList<Setting> Settings { get; }

    /// <param name="examples">Standardised. A class may have no rows.</param>
    /// <param name="values">One for each of <see cref="Settings"/>.</param>
    /// <param name="random">For a learner that draws lots.</param>
    IClassifier Fit(Examples examples, double[] values, Random random);
}

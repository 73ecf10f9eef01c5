using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>A kind of classifier, with one setting to search.</summary>
public interface ILearner<out TScorer>
    where TScorer : IScorer
{
    string SettingName { get; }

    /// <summary>From the simplest classifier to the most flexible.</summary>
    IReadOnlyList<double> Settings { get; }

    /// <summary>The examples are standardised, and of two classes.</summary>
    TScorer Fit(Examples examples, double setting, Random random);
}

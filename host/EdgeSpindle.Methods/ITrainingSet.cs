using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning;

namespace EdgeSpindle.Methods;

/// <summary>Recordings that a method has prepared. Several trainings may use them at once.</summary>
public interface ITrainingSet
{
    /// <summary>A model of which no part has seen the subjects held out.</summary>
    IMethodModel Train(IReadOnlySet<string> heldOut, TrainingOptions options, IProgress<double>? progress = null);

    /// <summary>Trains the classifier alone, and tests it on the evaluated recordings of those held out.</summary>
    ConfusionMatrix Trial(IReadOnlySet<string> heldOut, int seed);
}

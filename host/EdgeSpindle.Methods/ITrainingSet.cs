using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;

namespace EdgeSpindle.Methods;

/// <summary>Recordings that a method has prepared. Several trainings may use them at once.</summary>
public interface ITrainingSet
{
    /// <summary>A model of which no part has seen the subjects held out.</summary>
    IMethodModel Train(IReadOnlySet<string> heldOut, TrainingOptions options, IProgress<double>? progress = null);

    /// <summary>Evaluates one of its models on one of its recordings, with whatever it has prepared.</summary>
    EvaluatedRecording Evaluate(IMethodModel model, ListedRecording recording, IProgress<double>? progress) =>
        model.Evaluate(recording, progress);
}

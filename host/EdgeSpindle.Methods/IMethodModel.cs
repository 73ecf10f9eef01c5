using System.Text.Json;
using EdgeSpindle.Analysis;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods;

/// <summary>What there is to tell about a trained model.</summary>
/// <param name="Training">What it saw.</param>
/// <param name="Bytes">Of its classifier's parameters, as 32-bit numbers.</param>
/// <param name="Fitted">Sizes, and the settings that training chose, by name.</param>
/// <param name="Inputs">The features that it uses.</param>
/// <param name="Selection">Accuracy against feature count; empty if the method selects nothing.</param>
public sealed record ModelFacts(
    TrainingFacts Training,
    int Bytes,
    IReadOnlyDictionary<string, double> Fitted,
    IReadOnlyList<string> Inputs,
    IReadOnlyList<SelectionPoint> Selection);

/// <summary>What an <see cref="IMethod"/> has learned.</summary>
public interface IMethodModel : IHostModel
{
    IMethod Method { get; }

    ModelFacts Facts { get; }

    JsonElement ToJson();

    /// <summary>Its findings in a recording, and any verdicts on the paper's own windows.</summary>
    EvaluatedRecording Evaluate(ListedRecording recording, IProgress<double>? progress = null) =>
        new(recording, Revise(recording.Input, recording.Analyze(ShippedModels.Model), progress));
}

using System.Text.Json;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Ssa;
using static EdgeSpindle.Methods.SleepPressure.PressureMethod;

namespace EdgeSpindle.Methods.SleepPressure;

/// <summary>What <see cref="PressureMethod"/> stores. The findings are only for people.</summary>
internal sealed record PressureParameters(
    TrainingFacts Training, Dictionary<string, double> Findings, Pipeline Pipeline);

internal sealed class PressureModel(PressureParameters parameters) : IMethodModel
{
    public IMethod Method => Instance;

    public string Id => field ??= MethodFile.IdOf(this);

    public ModelFacts Facts => new(parameters.Training, parameters.Pipeline.Bytes(), parameters.Findings, Features, []);

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(parameters, MethodJson.Stored.PressureParameters);

    public NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null) =>
        Judge(new SsaFinder().Revise(input, night, progress));

    public EvaluatedRecording Evaluate(ListedRecording recording, IProgress<double>? progress = null) =>
        Evaluate(recording, PressureTrainingSet.Measure(recording, progress));

    /// <summary>Its one window is the night. No verdict counts as a wrong one.</summary>
    public EvaluatedRecording Evaluate(ListedRecording recording, NightResult measured)
    {
        var verdicts = new ConfusionMatrix(Conditions.Count);
        verdicts.Add(
            ConditionOf(recording.Row!),
            Describe(measured) is { } features ? parameters.Pipeline.Classify(features) : Conditions.Count);
        return new EvaluatedRecording(recording, Judge(measured)) { Windows = verdicts };
    }

    private NightResult Judge(NightResult night)
    {
        var verdict = new PressureVerdict(null, new Dictionary<string, double>());
        if (Describe(night) is { } features)
        {
            float[] scores = new float[Conditions.Count];
            parameters.Pipeline.ScoreAll(features, scores);
            verdict =
                new(Conditions[Scores.Winner(scores)], Conditions.Zip(scores.Select(s => (double)s)).ToDictionary());
        }

        return night.With(verdict) with { ModelId = Id };
    }
}

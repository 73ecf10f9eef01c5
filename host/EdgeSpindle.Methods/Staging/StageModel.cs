using System.Numerics.Tensors;
using System.Text.Json;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Staging;

/// <summary>
/// What a <see cref="StageMethod"/> stores. Findings and selection are only for people. Sharpness is the factor on the
/// scores whose softmax is the confidence.
/// </summary>
internal sealed record StageParameters(
    TrainingFacts Training,
    InputParts Reads,
    Dictionary<string, double> Findings,
    SelectionPoint[] Selection,
    float Sharpness,
    Pipeline Pipeline);

internal sealed class StageModel(StageMethod method, StageParameters parameters) : IMethodModel
{
    public IMethod Method => method;

    public string Id => field ??= MethodFile.IdOf(this);

    public InputParts Reads => parameters.Reads;

    public ModelFacts Facts => new(
        parameters.Training,
        parameters.Pipeline.Bytes(),
        new Dictionary<string, double>(parameters.Findings)
        {
            ["classes"] = method.Classes.Count,
            ["features"] = parameters.Pipeline.Reduction.Width,
            ["centres"] = parameters.Pipeline.Classifier.CentreCount(),
        },
        [.. parameters.Pipeline.Reduction.Columns.Select(column => method.Features.Names(Reads)[column])],
        parameters.Selection);

    /// <summary>A score for each class, also where there are only two.</summary>
    public static float[] Score(Pipeline pipeline, ReadOnlySpan<float> features)
    {
        float[] scores = new float[pipeline.Classes];
        pipeline.ScoreAll(features, scores.AsSpan(pipeline.Classes - Scores.CountFor(pipeline.Classes)));
        return scores;
    }

    /// <summary>The segments that have an expert's stage, with its class.</summary>
    public static IEnumerable<(int Segment, int Label)> Labels(StageMethod method, ListedRecording recording)
    {
        int perEpoch = Sampling.EpochSeconds / method.Features.SegmentSeconds;
        return Enumerable.Range(0, recording.Stages.Count * perEpoch)
            .Select(segment => (segment, Label: method.Classes.Of(recording.Stages[segment / perEpoch])))
            .Where(scored => scored.Label < method.Classes.Count);
    }

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(parameters, MethodJson.Stored.StageParameters);

    public IReadOnlyList<Notice> Check(NightInput input) =>
        [.. input.CheckFor(Reads), .. method.Features.Notices(Reads)];

    public NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null)
    {
        DescribedNight described = method.Features.Describe(input, Reads, progress);
        return described.Complete(Stage(Score(described), night));
    }

    public EvaluatedRecording Evaluate(ListedRecording recording, IProgress<double>? progress = null) =>
        Evaluate(recording, method.Features.Describe(recording.Input, Reads, progress));

    public EvaluatedRecording Evaluate(ListedRecording recording, DescribedNight described)
    {
        float[]?[] scores = Score(described);
        var verdicts = new ConfusionMatrix(method.Classes.Count);
        foreach ((int segment, int label) in Labels(method, recording))
        {
            verdicts.Add(label, scores.ElementAtOrDefault(segment) is { } own ? Scores.Winner(own) : verdicts.Classes);
        }

        NightResult found = described.Complete(Stage(scores, recording.Analyze(ShippedModels.Model)));
        return new EvaluatedRecording(recording, found) { Windows = verdicts };
    }

    private float[]?[] Score(DescribedNight described) =>
        [.. described.Segments.Select(features => features is null ? null : Score(parameters.Pipeline, features))];

    /// <summary>An epoch in which the detector found too little signal stays unknown.</summary>
    private NightResult Stage(float[]?[] scores, NightResult night)
    {
        int perEpoch = Sampling.EpochSeconds / method.Features.SegmentSeconds;

        // Without the detector's measures nothing refines the stages, so they stay the method's own.
        return night with { ModelId = Id, Epochs = [.. night.Epochs.Select(e => Restage(e with { Measures = null }))] };

        StagedEpoch Restage(StagedEpoch epoch)
        {
            float[][] own = [.. scores.Skip(epoch.Index * perEpoch).Take(perEpoch).OfType<float[]>()];
            if (own.Length == 0 || epoch.Stage == SleepStage.Unknown)
            {
                return epoch with { Stage = SleepStage.Unknown, Confidence = 0 };
            }

            float[] mean = [.. own[0].Select((_, index) => own.Average(segment => segment[index]))];
            int best = TensorPrimitives.IndexOfMax<float>(mean);
            return epoch with
            {
                Stage = method.Classes.StageOf(best, epoch.Stage),
                Confidence = Math.Round(Softmax.Share(mean, best, parameters.Sharpness), 2),
            };
        }
    }
}

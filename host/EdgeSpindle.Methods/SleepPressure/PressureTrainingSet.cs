using EdgeSpindle.Analysis;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Ssa;
using static EdgeSpindle.Methods.SleepPressure.PressureMethod;

namespace EdgeSpindle.Methods.SleepPressure;

/// <summary>Each night's stages and SSA spindles, and the training on them.</summary>
internal sealed class PressureTrainingSet : ITrainingSet
{
    private const int LeastNights = 2;

    private readonly IReadOnlyList<ListedRecording> _recordings;
    private readonly Dictionary<ListedRecording, NightResult> _nights;

    public PressureTrainingSet(IReadOnlyList<ListedRecording> recordings, IProgress<double>? progress)
    {
        CheckCounts(recordings);
        _recordings = recordings;
        _nights = recordings.Zip(Concurrently.Map(recordings, progress, (recording, part) =>
            Measure(recording, part) is var night && Describe(night) is not null
                ? night
                : throw recording.Row!.Error(
                    $"{recording.Path} has fewer than {LeastSpindles} SSA spindles in N2 and N3. "
                    + "Check its channel and unit, or remove the row."))).ToDictionary();
    }

    /// <summary>The stages are the shipped model's, as they will be for a night that is judged.</summary>
    public static NightResult Measure(ListedRecording recording, IProgress<double>? progress) =>
        new SsaFinder().Revise(recording.Input, recording.Analyze(ShippedModels.Model), progress);

    public IMethodModel Train(IReadOnlySet<string> heldOut, TrainingOptions options, IProgress<double>? progress = null)
    {
        ListedRecording[] training = [.. _recordings.Where(recording => !heldOut.Contains(recording.Subject))];
        CheckCounts(training);
        var examples = new Examples(Features.Count, Conditions.Count);
        Array.ForEach(training, night => examples.Add(Describe(_nights[night]), ConditionOf(night.Row!), weight: 1));
        string[] subjects = [.. training.Select(night => night.Subject)];
        var search = new PipelineSearch(examples, subjects, selector: null, new SvmLearner(), options.Seed);
        return new PressureModel(new PressureParameters(
            TrainingFacts.Of(subjects, options),
            new Dictionary<string, double>(search.Settings),
            search.Best));
    }

    public EvaluatedRecording Evaluate(IMethodModel model, ListedRecording recording, IProgress<double>? progress) =>
        ((PressureModel)model).Evaluate(recording, _nights[recording]);

    private static void CheckCounts(IEnumerable<ListedRecording> nights)
    {
        int[] counts = [.. Conditions.Select((_, index) => nights.Count(night => ConditionOf(night.Row!) == index))];
        if (counts.Count(count => count >= LeastNights) < 2)
        {
            string present = string.Join(", ", counts.Zip(Conditions, (count, name) => $"{count} {name}"));
            throw new InvalidDataException(
                $"Training needs {LeastNights} nights each of two conditions or more, "
                + $"apart from any subjects held out, and has {present}. Add nights.");
        }
    }
}

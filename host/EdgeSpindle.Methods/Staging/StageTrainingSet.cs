using EdgeSpindle.Analysis;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.Staging;

/// <summary>Each recording's features, and the training on them.</summary>
internal sealed class StageTrainingSet(
    StageMethod method, InputParts reads, IReadOnlyList<ListedRecording> recordings, IProgress<double>? reading)
    : ITrainingSet
{
    private const int LeastRows = 20;
    private const int CalibrationRows = 1000;

    private readonly Dictionary<ListedRecording, DescribedNight> _nights = recordings
        .Zip(Concurrently.Map(recordings, reading, (one, part) => method.Features.Describe(one.Input, reads, part)))
        .ToDictionary();

    public IMethodModel Train(IReadOnlySet<string> heldOut, TrainingOptions options, IProgress<double>? progress = null)
    {
        ListedRecording[] training = [.. recordings.Where(recording => !heldOut.Contains(recording.Subject))];
        Row[] rows = Draw([.. training.SelectMany(Rows)], method.MostRows, options.Seed);
        if (rows.Length < LeastRows || rows.DistinctBy(row => row.Label).Count() < 2)
        {
            throw new InvalidDataException(
                $"{method.Name} needs {LeastRows} segments with both signal and an expert's stage, of two classes or "
                + $"more, and has {rows.Length} of {rows.DistinctBy(row => row.Label).Count()}. "
                + "Check the scorings and channels, or add recordings.");
        }

        var examples = new Examples(method.Features.Names(reads).Count, method.Classes.Count, rows.Length);
        Array.ForEach(rows, row => examples.Add(row.Features, row.Label, weight: 1));
        var search = new PipelineSearch(
            examples,
            [.. rows.Select(row => row.Subject)],
            options.SelectorOr(method.Selector),
            options.LearnerOr(method.Learner),
            options.Seed);
        return new StageModel(method, new StageParameters(
            TrainingFacts.Of(training.Select(recording => recording.Subject), options),
            reads,
            new Dictionary<string, double>(search.Settings.Concat(search.Best.Classifier.Findings()))
            {
                ["rows"] = rows.Length,
            },
            search.Selection,
            FitSharpness(search, Draw(rows, CalibrationRows, options.Seed)),
            search.Best));
    }

    public EvaluatedRecording Evaluate(IMethodModel model, ListedRecording recording, IProgress<double>? progress) =>
        ((StageModel)model).Evaluate(recording, _nights[recording]);

    /// <summary>At random, and still in time order. Every method draws the same of the same rows.</summary>
    private static Row[] Draw(Row[] rows, int most, int seed)
    {
        int[] order = [.. Enumerable.Range(0, rows.Length)];
        new Random(seed).Shuffle(order);
        return [.. order.Take(most).Order().Select(index => rows[index])];
    }

    /// <summary>The power of 1.1 under which the inner classifiers find the experts' classes likeliest.</summary>
    private static float FitSharpness(PipelineSearch search, Row[] rows)
    {
        (float[] Scores, int Label)[] scored =
            [.. rows.Select(row => (StageModel.Score(search.Without(row.Subject), row.Features), row.Label))];

        // The floor keeps one class that an inner classifier never saw from deciding everything.
        return Softmax.FitSharpness(scored, Enumerable.Range(-40, 70).Select(n => Math.Pow(1.1, n)), floor: 1e-3);
    }

    private IEnumerable<Row> Rows(ListedRecording recording) =>
        from scored in StageModel.Labels(method, recording)
        let features = _nights[recording].Segments.ElementAtOrDefault(scored.Segment)
        where features is not null
        select new Row(recording.Subject, features, scored.Label);

    private sealed record Row(string Subject, float[] Features, int Label);
}

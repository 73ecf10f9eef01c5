using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Signals;

namespace EdgeSpindle.Methods.Windows;

/// <summary>Each recording's filtered signal and labelled windows, and the training on them.</summary>
internal sealed class WindowTrainingSet(
    WindowMethod method, IReadOnlyList<ListedRecording> recordings, IProgress<double>? reading) : ITrainingSet
{
    private const int LeastWindows = 10;

    // Of each class. The exact SVM's work grows with the square of this, and a scan's in proportion.
    private const int MostWindows = 750;

    private readonly Prepared[] _prepared = Concurrently.Map(recordings, reading, (recording, _) =>
    {
        HeldSignal signal = method.Windows.Read(recording.Signal!);
        return new Prepared(recording, signal, method.Windows.Cut(signal, recording));
    });

    public IMethodModel Train(IReadOnlySet<string> heldOut, TrainingOptions options, IProgress<double>? progress = null)
    {
        Prepared[] training = Without(heldOut);
        PipelineSearch search = Search(training, options);

        // A classifier is surer of its own training data than it will be of anyone new, so the inner ones scan.
        var events = EventRule.Fit(Concurrently.Map(training, progress.Part(1, 2), (one, part) =>
        {
            ExpertMarks marks = one.Recording.Spindles;
            Pipeline pipeline = search.Without(one.Recording.Subject);
            return (method.Windows.Scan(one.Signal, pipeline.Score, marks.ScoredUntilS, part), marks);
        }));
        Dictionary<string, double> findings = method.Windows.Features.Diagnose(
            [.. training.SelectMany(one => one.Windows).Select(window => window.Samples)]);
        findings = findings.Concat(search.Settings).ToDictionary();
        var facts = TrainingFacts.Of(training.Select(one => one.Recording.Subject), options);
        return new WindowModel(method, new(facts, findings, search.Selection, events, search.Best));
    }

    /// <summary>Trains the classifier alone, and tests it on the evaluated recordings of those held out.</summary>
    public ConfusionMatrix Trial(IReadOnlySet<string> heldOut, TrainingOptions options) => WindowModel.Test(
        method.Windows,
        Search(Without(heldOut), options).Best,
        _prepared.Where(one => one.Recording.IsEvaluated && heldOut.Contains(one.Recording.Subject))
            .SelectMany(one => one.Windows));

    private Prepared[] Without(IReadOnlySet<string> heldOut) =>
        [.. _prepared.Where(one => !heldOut.Contains(one.Recording.Subject))];

    private PipelineSearch Search(Prepared[] training, TrainingOptions options)
    {
        (string Subject, LabelledWindow Window)[] all =
            [.. training.SelectMany(one => one.Windows.Select(window => (one.Recording.Subject, window)))];
        int marked = all.Sum(one => one.Window.Label);
        if (Math.Min(marked, all.Length - marked) < LeastWindows)
        {
            throw new InvalidDataException(
                $"{method.Name} needs {LeastWindows} windows with a spindle and as many without, and has {marked} and "
                + $"{all.Length - marked}. Check that each scoring belongs to its recording, or add recordings.");
        }

        int[] order = [.. Enumerable.Range(0, all.Length)];
        new Random(options.Seed).Shuffle(order);
        var examples = new Examples(method.Windows.Features.Names.Count, classes: 2);
        List<string> subjects = [];
        foreach (int i in order.GroupBy(i => all[i].Window.Label).SelectMany(same => same.Take(MostWindows)).Order())
        {
            (string subject, (float[] samples, int label)) = all[i];
            foreach (float[] version in method.Versions(samples))
            {
                examples.Add(method.Windows.Describe(version), label, weight: 1);
                subjects.Add(subject);
            }
        }

        return new PipelineSearch(
            examples, subjects, options.SelectorOr(method.Selector), options.LearnerOr(method.Learner), options.Seed);
    }

    private sealed record Prepared(ListedRecording Recording, HeldSignal Signal, LabelledWindow[] Windows);
}

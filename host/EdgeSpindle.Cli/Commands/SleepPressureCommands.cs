using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.SleepPressure;
using EdgeSpindle.Methods.Ssa;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli.Commands;

/// <summary>train sleep-pressure and evaluate sleep-pressure.</summary>
internal static class SleepPressureCommands
{
    private const string Name = "sleep-pressure";

    public static Command CreateTrain()
    {
        Option<string> output = OutOption.Model();
        (Command command, Func<ParseResult, RecordingList> open) = Create(
            "Train a classifier of nights as normal, extended or deprived, from their spindles.",
            $"train {Name} nights.csv --out pressure.json");
        command.Add(output);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            ModelResolver.CheckReplaceable(path, isImage: false);
            var facts = TrainCommand.TrainForHost(PressureMethod.Instance, open(parsed), new(), path);
            TrainCommand.Print(facts, path, Name);
        });
        return command;
    }

    public static Command CreateEvaluate()
    {
        var model = new Option<string?>("--model")
        {
            Description = "A trained model. Default: cross-validate by subject, training anew for each fold.",
            HelpName = "M",
        };
        Option<int> folds = ListArguments.FoldsOption();
        (Command command, Func<ParseResult, RecordingList> open) = Create(
            "Each night's spindle measures and verdict, and the figures of each condition.",
            $"evaluate {Name} nights.csv");
        command.Add(model);
        command.Add(folds);
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(model);
            IMethodModel? given = MethodFile.TryLoad(path);
            if (path is not null && given?.Method is not PressureMethod)
            {
                throw new InvalidDataException(
                    $"There is no model of sleep pressure at {path}. 'train {Name}' makes one.");
            }

            RecordingList list = open(parsed);
            EvaluatedRecording[] results;
            using (var progress = new ProgressLine(given is null ? "Cross-validating" : "Evaluating"))
            {
                results = given is null
                    ? MethodEvaluator.CrossValidate(
                        PressureMethod.Instance, list, parsed.GetValue(folds), new(), progress)
                    : MethodEvaluator.Apply(list, given, progress);
            }

            int count = Math.Min(parsed.GetValue(folds), results.DistinctBy(result => result.Expert.Subject).Count());
            Console.WriteLine(given is null
                ? $"Cross-validation by subject, in {count} folds."
                : $"Model {given.Id}; nights that it was trained on flatter it.");
            Print(results);
        });
        return command;
    }

    private static (Command, Func<ParseResult, RecordingList>) Create(string job, string example)
    {
        var list = new Argument<string>("LIST")
        {
            Description = $"A CSV with the columns recording, subject and {PressureMethod.Column} (normal, extended or "
                + "deprived), and optionally channel, rate_hz and unit.",
        };
        Option<string?> data = ListArguments.DataOption();
        return (new Command(Name, CommandHelp.Describe(job, example)) { list, data }, Open);

        RecordingList Open(ParseResult parsed)
        {
            // A slip in the list is told before any recording is read.
            string path = parsed.GetRequiredValue(list);
            foreach (DelimitedRow row in DelimitedTable.Read(path, "recording", "subject", PressureMethod.Column).Rows)
            {
                _ = PressureMethod.ConditionOf(row);
            }

            return ListArguments.Open(path, task: null, parsed.GetValue(data));
        }
    }

    private static void Print(EvaluatedRecording[] results)
    {
        IReadOnlyList<string> conditions = PressureMethod.Conditions;
        TextTable.Print(
        [
            ["recording", "subject", .. PressureMethod.Features, "condition", "found"],
            .. results.Select(night => (string[])
            [
                Path.GetFileNameWithoutExtension(night.Expert.Path),
                night.Expert.Subject,
                .. PressureMethod.Describe(night.Found)?.Select(value => TextTable.Number(value, "0.00"))
                    ?? PressureMethod.Features.Select(_ => "-"),
                conditions[PressureMethod.ConditionOf(night.Expert.Row!)],
                night.Found.Find<PressureVerdict>()?.Condition ?? "-",
            ]),
        ]);
        Console.WriteLine();
        var verdicts = ConfusionMatrix.Pool([.. results.Select(night => night.Windows!)]);
        TextTable.Print(
        [
            ["condition \\ found", .. conditions, "accuracy", "sensitivity", "specificity"],
            .. conditions.Select((name, row) => (string[])
            [
                name,
                .. conditions.Select((_, found) => TextTable.Number(verdicts[row, found])),
                .. Shares(ClassFigures.Of(verdicts, row)),
            ]),
        ]);
        int right = conditions.Select((_, index) => verdicts[index, index]).Sum();
        Console.WriteLine($"Right on {right} of {verdicts.Total} nights.");

        static IEnumerable<string> Shares(ClassFigures of) =>
            new[] { of.Accuracy, of.Sensitivity, of.Specificity }.Select(share => TextTable.Number(share, "0.000"));
    }
}

using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Reports;

namespace EdgeSpindle.Cli.Commands;

internal static class EvaluateCommand
{
    private const string Shipped = "shipped";
    private const int DefaultFolds = 6;

    public static Command Create() => new("evaluate", CommandHelp.Describe(
        "Score the integer detector against experts, by cross-validation or for a given model.",
        "evaluate stages nights.csv"))
    {
        Create(ModelTask.Spindles, "spindles", "F1 of spindles and of alerts, and the alerts' median delay."),
        Create(ModelTask.Stages, "stages", "Accuracy, kappa and the confusion matrix of sleep stages."),
    };

    private static Command Create(ModelTask task, string name, string job)
    {
        var model = new Option<string?>("--model")
        {
            Description =
                $"An image, a trained model or '{Shipped}'. Default: cross-validate by subject, "
                + "training anew for each fold.",
            HelpName = "M",
        };
        var folds = new Option<int>("--folds")
        {
            Description = "At most this many folds.",
            HelpName = "N",
            DefaultValueFactory = _ => DefaultFolds,
        };
        folds.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out int count) && count < 2)
            {
                result.AddError("--folds must be 2 or more.");
            }
        });
        var output = new Option<string?>("--out")
        {
            Description = "Also write each recording's results, as analyze does.",
            HelpName = "DIR",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON instead of tables." };
        var command = new Command(name, CommandHelp.Describe(job, $"evaluate {name} list.csv --model {Shipped}"))
        {
            model,
            folds,
            output,
            json,
        };
        var arguments = new ListArguments(command, task);
        command.SetAction(parsed =>
        {
            string? modelName = parsed.GetValue(model);
            DeviceModel? given = modelName is null ? null : ModelResolver.Load(modelName == Shipped ? null : modelName);
            RecordingList list = arguments.Open(parsed);
            EvaluatedRecording[] results;
            using (var progress = new ProgressLine(given is null ? "Cross-validating" : "Evaluating"))
            {
                results = given is null
                    ? Evaluator.CrossValidate(task, list, parsed.GetValue(folds), arguments.Options(parsed), progress)
                    : Evaluator.Apply(list, given, progress);
            }

            string[] names = Names(results);
            if (parsed.GetValue(output) is { } folder)
            {
                Write(folder, names, results);
            }

            int subjects = results.DistinctBy(result => result.Expert.Subject).Count();
            string method = given is null
                ? $"Cross-validation by subject, in {Math.Min(parsed.GetValue(folds), subjects)} folds"
                : $"Model {ModelImage.Id(given.Checksum)}; recordings that it was trained on flatter it";
            var printer = new EvaluationPrinter(task, method, names, results);
            Action print = parsed.GetValue(json) ? printer.PrintJson : printer.PrintTables;
            print();
        });
        return command;
    }

    /// <summary>File names without extension; those that repeat get their place in the list as well.</summary>
    private static string[] Names(EvaluatedRecording[] results)
    {
        string[] stems = [.. results.Select(result => Path.GetFileNameWithoutExtension(result.Expert.Path))];
        return stems.Distinct(StringComparer.OrdinalIgnoreCase).Count() == stems.Length
            ? stems
            : [.. stems.Select((stem, i) => $"{i + 1}-{stem}")];
    }

    private static void Write(string folder, string[] names, EvaluatedRecording[] results)
    {
        foreach ((string name, (ListedRecording expert, NightResult found)) in names.Zip(results))
        {
            ResultFiles.Write(
                Path.Combine(folder, name),
                found,
                new ResultOptions
                {
                    Report = false,
                    StagesOnly = expert.Signal is null,
                    ExpertStages = expert.Stages.Count > 0 ? expert.Stages : null,
                });
        }
    }
}

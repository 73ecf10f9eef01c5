using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.Staging;

namespace EdgeSpindle.Cli.Commands;

internal static class EvaluateCommand
{
    public const string Shipped = "shipped";

    public static Command Create() => new("evaluate", CommandHelp.Describe(
        "Score a method against experts, by cross-validation or for a given model.",
        "evaluate stages nights.csv"))
    {
        Create(ModelTask.Spindles, "spindles", "F1 of spindles and of alerts, and the alerts' median delay."),
        Create(ModelTask.Stages, "stages", "Accuracy, kappa and the confusion matrix of sleep stages."),
        PersonalizeCommand.CreateEvaluate(),
        EvaluateSsaSpindlesCommand.Create(),
        SleepPressureCommands.CreateEvaluate(),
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
        Option<int> folds = ListArguments.FoldsOption();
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
        var curve = new Option<bool>("--curve") { Description = "Also score the alerts at several --alerts goals." };
        if (task == ModelTask.Spindles)
        {
            command.Add(curve);
        }

        var arguments = new ListArguments(command, task);
        command.SetAction(parsed =>
        {
            string? modelName = parsed.GetValue(model);
            string? path = modelName == Shipped ? null : modelName;
            IMethodModel? onHost = MethodFile.TryLoad(path);
            if (onHost is not null && onHost.Method.Task != task)
            {
                throw new InvalidDataException(
                    $"{path} is a model of {onHost.Method.Name}, which does not find {name}. Give another --model.");
            }

            DeviceModel? given = modelName is null || onHost is not null ? null : ModelResolver.Load(path);
            RecordingList list = arguments.Open(parsed, trains: modelName is null);
            if (modelName is not null)
            {
                RecordingArguments.Print(list.Entries.Where(entry => entry.IsEvaluated).SelectMany(
                    entry => onHost?.Check(entry.Input) ?? entry.Input.CheckFor(InputParts.Wavelets)).Distinct());
            }

            EvaluatedRecording[] results;
            using (var progress = new ProgressLine(modelName is null ? "Cross-validating" : "Evaluating"))
            {
                (int count, TrainingOptions options) = (parsed.GetValue(folds), arguments.Options(parsed));
                results = (given, onHost, arguments.HostMethod(parsed)) switch
                {
                    ({ } image, _, _) => Evaluator.Apply(list, image, progress),
                    (_, { } trained, _) => MethodEvaluator.Apply(list, trained, progress),
                    (_, _, { } recipe) => MethodEvaluator.CrossValidate(recipe, list, count, options, progress),
                    _ => Evaluator.CrossValidate(task, list, count, options, progress),
                };
            }

            string[] names = Names(results);
            if (parsed.GetValue(output) is { } folder)
            {
                Write(folder, names, results);
            }

            int subjects = results.DistinctBy(result => result.Expert.Subject).Count();
            string method = modelName is null
                ? $"Cross-validation by subject, in {Math.Min(parsed.GetValue(folds), subjects)} folds"
                : $"Model {results[0].Found.ModelId}; recordings that it was trained on flatter it";
            var printer = new EvaluationPrinter(task, method, names, results)
            {
                Curve = parsed.GetValue(curve) ? MeasureCurve(results) : null,
                Staging = (modelName is null ? arguments.HostMethod(parsed) : onHost?.Method) as StageMethod,
            };
            Action print = parsed.GetValue(json) ? printer.PrintJson : printer.PrintTables;
            print();
        });
        return command;
    }

    private static (int Goal, Figure[] Figures)[] MeasureCurve(EvaluatedRecording[] results)
    {
        using var progress = new ProgressLine("Measuring the curve");
        return AlertTradeOff.Measure(results, progress);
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
            var context = new NightContext
            {
                Report = false,
                StagesOnly = expert.Signal is null,
                ExpertStages = expert.Stages.Count > 0 ? expert.Stages : null,
            };
            MethodCatalog.Results.Write(Path.Combine(folder, name), new NightSummary(found, context));
        }
    }
}

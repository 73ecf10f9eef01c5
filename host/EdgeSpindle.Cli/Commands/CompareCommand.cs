using System.CommandLine;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.Comparison;

namespace EdgeSpindle.Cli.Commands;

internal static class CompareCommand
{
    private const string Example = "compare spindles list.csv --method dct-svm --method melm-grbf --out comparison";

    public static Command Create() => new("compare", CommandHelp.Describe(
        "Cross-validate published methods beside the device model, on the same folds.", Example))
    {
        CreateSpindles(),
    };

    private static Command CreateSpindles()
    {
        var methods = new Option<string[]>("--method")
        {
            Description = "A method to put beside the device model; may be repeated. Default: all.",
        };
        methods.AcceptOnlyFromAmong(ListArguments.MethodNames(ModelTask.Spindles));
        Option<int> folds = ListArguments.FoldsOption();
        var output = new Option<string>("--out")
        {
            Description = "The folder for the tables and the plots.",
            HelpName = "DIR",
            Required = true,
        };
        var command = new Command("spindles", CommandHelp.Describe(
            "Window accuracy beside the published figure, event F1, time and size.", Example))
        {
            methods, folds, output,
        };
        var arguments = new ListArguments(command, ModelTask.Spindles, hasOneMethod: false);
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(output);
            IEnumerable<IMethod> chosen = parsed.GetValue(methods) is [_, ..] names
                ? names.Distinct().Select(MethodCatalog.Find).OfType<IMethod>()
                : MethodCatalog.For(ModelTask.Spindles);
            var list = arguments.Open(parsed);
            var contest = new Contest(list, parsed.GetValue(folds), arguments.Options(parsed));
            ComparisonFiles.Prepare(folder, list.Path);
            Standing[] standings =
            [
                Run(TrainedModel.DeviceMethod, contest.RunDevice),
                .. chosen.Select(method => Run(method.Name, progress => contest.Run(method, progress))),
            ];
            Console.WriteLine($"Cross-validation by subject, in {contest.Folds} folds.");
            Print(standings);
            ComparisonFiles.Write(folder, list.Path, contest.Folds, standings);
            Console.WriteLine($"Plots: {Path.Combine(folder, ComparisonFiles.Page)}");
        });
        return command;
    }

    private static Standing Run(string name, Func<IProgress<double>, Standing> run)
    {
        using var progress = new ProgressLine($"Cross-validating {name}");
        return run(progress);
    }

    private static void Print(Standing[] standings)
    {
        TextTable.Print(
        [
            ["method", "sensitivity", "specificity", "accuracy", "f1", "95 % interval", "s/hour", "bytes", "device"],
            .. standings.Select(row => new[]
            {
                row.Method,
                Percent(row.Sensitivity, row.Published?.Sensitivity),
                Percent(row.Specificity, row.Published?.Specificity),
                Percent(row.Accuracy, row.Published?.Accuracy),
                TextTable.Number(row.Events.F1, "0.000"),
                $"{TextTable.Number(row.F1Interval().Low, "0.00")}-{TextTable.Number(row.F1Interval().High, "0.00")}",
                TextTable.Number(row.SecondsPerHour, "0.00"),
                TextTable.Number(row.Bytes),
                row.RunsOnDevice ? "yes" : "no",
            }),
        ]);
        Console.WriteLine("Windows: per cent, ± the deviation over trials, and in brackets the published figure.");
    }

    private static string Percent(Spread measured, double? published) => TextTable.Number(100 * measured.Mean, "0.0")
        + (double.IsFinite(measured.Deviation) ? $" ±{TextTable.Number(100 * measured.Deviation, "0.0")}" : "")
        + (published is { } share ? $" ({TextTable.Number(100 * share, "0.0")})" : "");
}

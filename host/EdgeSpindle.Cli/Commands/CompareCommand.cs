using System.CommandLine;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.Comparison;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Cli.Commands;

internal static class CompareCommand
{
    private const string Example = "compare spindles list.csv --method dct-svm --method melm-grbf --out comparison";

    public static Command Create() => new("compare", CommandHelp.Describe(
        "Cross-validate published methods beside the device model, on the same folds.", Example))
    {
        CreateSpindles(),
        CompareStagesCommand.Create(),
    };

    private static Command CreateSpindles()
    {
        var command = new Command("spindles", CommandHelp.Describe(
            "Window accuracy beside the published figure, event F1, time and size.", Example));
        var arguments = new CompareArguments(command, ModelTask.Spindles);
        command.SetAction(parsed =>
        {
            var list = arguments.List.Open(parsed);
            var contest = new Contest(list, arguments.Folds(parsed), arguments.List.Options(parsed));
            string folder = arguments.PrepareFolder(parsed, list);
            Standing[] standings =
            [
                CompareArguments.Run(TrainedModel.DeviceMethod, contest.RunDevice),
                .. arguments.Methods(parsed).Cast<WindowMethod>()
                    .Select(method => CompareArguments.Run(method.Name, progress => contest.Run(method, progress))),
            ];
            Console.WriteLine($"Cross-validation by subject, in {contest.Folds} folds.");
            Print(standings);
            ComparisonFiles.Write(folder, list.Path, contest.Folds, standings);
            Console.WriteLine($"Plots: {Path.Combine(folder, ComparisonFiles.Page)}");
        });
        return command;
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

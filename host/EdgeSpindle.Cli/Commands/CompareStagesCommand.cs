using System.CommandLine;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.Comparison;
using EdgeSpindle.Methods.Staging;

namespace EdgeSpindle.Cli.Commands;

internal static class CompareStagesCommand
{
    private const int MostSeeds = 100;

    public static Command Create()
    {
        var seeds = new Option<int>("--seeds")
        {
            Description = "Repeat with so many seeds, counting up from --seed.",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };
        seeds.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out int count) && count is < 1 or > MostSeeds)
            {
                result.AddError($"--seeds takes 1 to {MostSeeds}.");
            }
        });
        var noDevice = new Option<bool>("--no-device") { Description = "Leave out the device model, to save time." };
        var command = new Command("stages", CommandHelp.Describe(
            "Accuracy and kappa, each paper's own figures, and the gain over the first method.",
            "compare stages nights.csv --method mk-fsvm --out comparison"))
        {
            seeds, noDevice,
        };
        var arguments = new CompareArguments(command, ModelTask.Stages);
        command.SetAction(parsed =>
        {
            RecordingList list = arguments.List.Open(parsed, trains: false);
            StageMethod[] methods =
            [
                .. arguments.Methods(parsed).Cast<StageMethod>()
                    .Where(method => arguments.NamesMethods(parsed) || method.Takes(list.Entries)),
            ];
            RecordingArguments.Print(methods.SelectMany(method => method.Check(list.Entries)).Distinct());
            var contest = new StageContest(
                list, arguments.Folds(parsed), arguments.List.Options(parsed), parsed.GetValue(seeds));
            string folder = arguments.PrepareFolder(parsed, list);
            StageStanding[] device = parsed.GetValue(noDevice) && methods.Length > 0
                ? []
                : [CompareArguments.Run(TrainedModel.DeviceMethod, contest.RunDevice)];
            var comparison = new StageComparison(
                [.. device, .. methods.Select(one => CompareArguments.Run(one.Name, part => contest.Run(one, part)))],
                contest.Folds);
            Print(comparison);
            comparison.Write(folder, list.Path);
            Console.WriteLine($"Plots: {Path.Combine(folder, ComparisonFiles.Page)}");
        });
        return command;
    }

    private static void Print(StageComparison comparison)
    {
        StageStanding baseline = comparison.Baseline;
        Console.WriteLine($"Cross-validation by subject, in {comparison.Folds.Count} folds.");
        TextTable.Print(
        [
            ["method", "classes", "accuracy", "kappa", "macro_f1", "gain", "gain by fold", "bytes", "device"],
            .. comparison.Standings.Select(row => new[]
            {
                row.Name,
                TextTable.Number(row.Classes.Count),
                Text(row.Of(stages => stages.Accuracy)),
                Text(row.Of(stages => stages.Kappa)),
                Text(row.Of(stages => stages.MacroF1)),
                row == baseline ? "-" : Text(row.GainOverSeeds(baseline), "+0.000;-0.000;0.000"),
                row == baseline ? "-" : Text(row.GainOverFolds(baseline, comparison.Folds), "+0.000;-0.000;0.000"),
                TextTable.Number(row.Bytes),
                row.Method is null ? "yes" : "no",
            }),
        ]);
        Console.WriteLine($"Five stages, pooled. A gain is kappa less that of {baseline.Name}. "
            + "± is the deviation over seeds, or by fold over folds.");
        if (comparison.Standings.Any(row => row.Classes != StageClasses.Five))
        {
            Console.WriteLine("Where a method has fewer classes, the shipped model tells their stages apart.");
        }

        if (comparison.PaperRows.Any())
        {
            Console.WriteLine();
            TextTable.Print(
            [
                ["method and its paper's figure", "here", TrainedModel.DeviceMethod, "published"],
                .. comparison.PaperRows.Select(row => (string[])
                [
                    $"{row.Method} {row.Figure}",
                    .. new[] { row.Here, row.Device, row.Published }.Select(value => TextTable.Number(value, "0.000")),
                ]),
            ]);
        }
    }

    private static string Text(Spread figure, string format = "0.000") => TextTable.Number(figure.Mean, format)
        + (double.IsFinite(figure.Deviation) ? $" ±{TextTable.Number(figure.Deviation, "0.000")}" : "");
}

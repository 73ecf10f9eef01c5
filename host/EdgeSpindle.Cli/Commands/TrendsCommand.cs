using System.CommandLine;
using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Reports.Trends;
using static EdgeSpindle.Reports.Duration;

namespace EdgeSpindle.Cli.Commands;

internal static class TrendsCommand
{
    public static Command Create()
    {
        var nights = new Argument<string[]>("NIGHT")
        {
            Description = "A result folder, a folder of them, or a night log. All of one person.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> folder = OutOption.Folder("The folder for trends.html and nights.csv.");
        var command = new Command("trends", CommandHelp.Describe(
            "Show one person's nights side by side, each against their usual range.", "trends nights --out nights"))
        {
            nights, folder,
        };
        command.SetAction(parsed =>
        {
            (NightTrends trends, string[] errors) = NightSources.ReadAll([.. parsed.GetRequiredValue(nights)
                .SelectMany(path => NightSources.In(path) is [_, ..] found ? found : throw new InvalidDataException(
                    $"'{path}' holds no results and no night log. Give what 'analyze' or 'download' wrote."))]);
            Array.ForEach(errors, error => Console.Error.WriteLine($"error: {error}"));
            if (trends.Nights.Count > 0)
            {
                TrendFiles.Write(parsed.GetRequiredValue(folder), trends);
                Print(trends);
                PrintPlace(parsed.GetRequiredValue(folder));
            }

            return errors.Length > 0 ? CommandRunner.Failed : 0;
        });
        return command;
    }

    /// <summary>Renews the trends of a folder of nights. The nights are safe already, so trouble only warns.</summary>
    public static void Renew(string folder)
    {
        try
        {
            (NightTrends trends, string[] errors) = NightSources.ReadAll(NightSources.In(folder));
            BoardPrinter.Warn(errors.Select(error => $"left out of the trends: {error}"));
            if (trends.Nights.Count > 0)
            {
                TrendFiles.Write(folder, trends);
                PrintPlace(folder);
            }
        }
        catch (Exception exception) when (CommandRunner.UserFault(exception) is { } fault)
        {
            BoardPrinter.Warn([$"no trends were written: {fault.Message}"]);
        }
    }

    private static void PrintPlace(string folder) =>
        Console.WriteLine($"Trends     {Path.Combine(folder, TrendFiles.Page)}");

    private static void Print(NightTrends trends)
    {
        if (trends.Nights.FirstOrDefault(night => night.Kind == NightKind.Repeat) is { } repeat)
        {
            BoardPrinter.Warn([$"{repeat.Name} is not counted. {repeat.Reason} Give one person's nights, each once."]);
        }

        IEnumerable<string> others = trends.Nights.Where(night => night.Kind != NightKind.Night)
            .CountBy(night => night.Kind).Select(kind => $", {kind.Value} {kind.Key.ToString().ToLowerInvariant()}");
        Console.WriteLine($"Nights     {trends.Ordinary.Count()} good{string.Concat(others)}");
        UsualRange? usual = TrendsPage.Latest(trends) is { } latest
            ? trends.Usual(night => night.Refined.TstMin, latest.Night.ModelId)
            : null;
        Console.WriteLine("Sleep      " + (usual is null
            ? $"A usual range takes {UsualRange.LeastNights} good nights with the same model."
            : $"usually about {Span(usual.Median)} ({Span(usual.Low)} to {Span(usual.High)}), refined"));
    }
}

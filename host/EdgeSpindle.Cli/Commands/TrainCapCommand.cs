using System.CommandLine;
using EdgeSpindle.Learning;
using EdgeSpindle.Methods.Cap.Study;

namespace EdgeSpindle.Cli.Commands;

internal static class TrainCapCommand
{
    public static Command Create()
    {
        var defaults = new StudyPlan();
        var list = new Argument<string>("LIST")
        {
            Description = "A folder of n1.edf with n1.txt and so on, as the CAP Sleep Database has them; or a CSV with "
                + "the columns recording, scoring and subject, and optionally channel.",
        };
        Option<string> output =
            OutOption.Model("The model to write, as JSON: the best method, trained on all subjects.");
        var study = new Option<string?>("--study")
        {
            Description = "The folder for the study's page and tables. Default: the model's name with -study.",
            HelpName = "DIR",
        };
        var subjects = new Option<string[]>("--subjects")
        {
            Description = "Only these, apart by commas, with * and ? as wildcards: 'nfle*' is the paper's group.",
            HelpName = "NAMES",
        };
        var channel = new Option<string?>("--channel")
        {
            Description = "The EEG to use. Default: C4-A1 as in the paper, or else the nearest to it.",
            HelpName = "C",
        };
        Option<string[]> methods = new Option<string[]>("--method") { Description = "May be repeated. Default: all." }
            .AcceptOnlyFromAmong([.. CapRecipe.All.Select(recipe => recipe.Name)]);
        Option<string?> classes = new Option<string?>("--classes")
        {
            Description = "Only A against B, or only B, A1, A2 and A3. Default: both, and a model of the subtypes.",
        }.AcceptOnlyFromAmong([.. CapProblem.All.Select(problem => problem.Name)]);
        var rows = new Option<int>("--rows")
        {
            Description = "How many seconds each classifier learns from, as many of each class. More is slower.",
            HelpName = "N",
            DefaultValueFactory = _ => defaults.Rows,
        };
        rows.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out int count)
                && count is < StudyPlan.LeastRows or > StudyPlan.MostRows)
            {
                result.AddError($"--rows must be from {StudyPlan.LeastRows} to {StudyPlan.MostRows}.");
            }
        });
        Option<int> seed = ListArguments.SeedOption();
        Option<string?> data = ListArguments.DataOption();
        var command = new Command("cap", CommandHelp.Describe(
            "Compare classifiers of CAP phases, leaving one subject out at a time, and train the best.",
            "train cap capslpdb --subjects 'nfle*' --out cap.json"))
        {
            list, output, study, subjects, channel, methods, classes, rows, seed, data,
        };
        command.SetAction(parsed =>
        {
            string model = parsed.GetRequiredValue(output);
            ModelResolver.CheckReplaceable(model, isImage: false);
            string[] named = parsed.GetValue(methods) ?? [];
            var plan = new StudyPlan
            {
                Problems = [.. CapProblem.All.Where(one => one.Name == (parsed.GetValue(classes) ?? one.Name))],
                Recipes = [.. CapRecipe.All.Where(recipe => named.Length == 0 || named.Contains(recipe.Name))],
                Rows = parsed.GetValue(rows),
                Seed = parsed.GetValue(seed),
            };
            string[] patterns = string.Join(',', parsed.GetValue(subjects) ?? [])
                .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            DatabaseEntry[] entries = CapDatabase.Open(
                parsed.GetRequiredValue(list), patterns, parsed.GetValue(channel), parsed.GetValue(data));
            Run(entries, plan, model, parsed.GetValue(study) ?? $"{Path.ChangeExtension(model, null)}-study");
        });
        return command;
    }

    private static void Run(DatabaseEntry[] opened, StudyPlan plan, string model, string folder)
    {
        RecordingArguments.Print(opened.SelectMany(entry => entry.Recording?.Notices ?? []));
        TellSkipped(opened, opened);
        StudyFiles.Prepare(folder, model);
        DatabaseEntry[] entries;
        using (var progress = new ProgressLine("Computing features"))
        {
            entries = CapDatabase.Measure(opened, progress);
        }

        TellSkipped(entries.Where((_, i) => opened[i].SkipReason is null), entries);
        StudyResult result;
        using (var progress = new ProgressLine("Leaving one subject out"))
        {
            result = CapStudy.Run([.. entries.Select(entry => entry.Night).OfType<ScoredNight>()], plan, progress);
        }

        StudyFiles.Write(folder, result, entries);
        result.Model.Save(model);
        Print(result, entries.Count(entry => entry.SkipReason is not null));
        Console.WriteLine($"Wrote {model}, a {result.Model.Recipe} model for 'edgespindle analyze --cap --model'.");
        Console.WriteLine($"Confusion matrices and curves: {Path.Combine(folder, StudyFiles.Page)}");
    }

    private static void TellSkipped(IEnumerable<DatabaseEntry> news, DatabaseEntry[] all)
    {
        foreach (DatabaseEntry entry in news.Where(entry => entry.SkipReason is not null))
        {
            Console.Error.WriteLine($"warning: skipped {entry.Name}: {entry.SkipReason}");
        }

        if (all.All(entry => entry.SkipReason is not null))
        {
            throw new InvalidDataException("Every recording was skipped. Mend one of the causes above.");
        }
    }

    private static void Print(StudyResult result, int skipped)
    {
        foreach (IGrouping<CapProblem, MethodResult> problem in result.Methods.GroupBy(method => method.Problem))
        {
            TextTable.Print(
            [
                [$"{problem.Key.Title}, %", "weighted accuracy", "sd", "paper", "accuracy"],
                .. problem.Select(method => (string[])
                [
                    method.Name,
                    TextTable.Number(100 * method.WeightedAccuracy, "0.0"),
                    TextTable.Number(100 * method.WeightedDeviation, "0.0"),
                    TextTable.Number(method.PublishedPercent),
                    TextTable.Number(100 * method.Accuracy, "0.0"),
                ]),
            ]);
            Console.WriteLine();
        }

        if (result.Methods.Count == 0)
        {
            Console.Error.WriteLine("warning: the model is untested, since that takes two or more subjects.");
        }

        Console.WriteLine(
            $"Recordings: {result.Model.Training.Recordings}; subjects: {result.Model.Training.Subjects}; skipped: "
            + $"{skipped}. Each classifier learned from a balanced sample of at most {result.Plan.Rows} seconds.");
    }
}

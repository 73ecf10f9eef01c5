using System.CommandLine;
using EdgeSpindle.Core;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Learning.Personal;
using EdgeSpindle.Methods;

namespace EdgeSpindle.Cli.Commands;

/// <summary>`personalize`, and `evaluate personal`, which measures its gain over many people.</summary>
internal static class PersonalizeCommand
{
    private static readonly ModelTask[] Tasks = [ModelTask.Spindles, ModelTask.Stages];

    public static Command Create() => ForEachTask(
        "personalize",
        "Adapt the device's model to one person's scored nights or marked spindles.",
        "personalize {0} me.csv --out me.json",
        AddAdapting);

    public static Command CreateEvaluate() => ForEachTask(
        "personal",
        "What personalize gains for each subject, on their data that it did not see.",
        "evaluate personal {0} list.csv",
        AddEvaluating);

    private static Command ForEachTask(string name, string job, string example, Action<Command, ModelTask> complete)
    {
        var parent = new Command(name, CommandHelp.Describe(job, example.Replace("{0}", "stages")));
        foreach (ModelTask task in Tasks)
        {
            string taskName = task.ToString().ToLowerInvariant();
            var command = new Command(taskName, CommandHelp.Describe(job, example.Replace("{0}", taskName)));
            complete(command, task);
            parent.Add(command);
        }

        return parent;
    }

    private static void AddAdapting(Command command, ModelTask task)
    {
        Option<string> output = OutOption.Model();
        Option<string?> from = FromOption("Default: the shipped one.");
        command.Add(output);
        command.Add(from);
        var arguments = new ListArguments(command, task, choosesRecipe: false);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            ModelResolver.CheckReplaceable(path, isImage: false);
            DeviceModel start = Load(parsed.GetValue(from));
            RecordingList list = arguments.Open(parsed);
            if (list.Entries.DistinctBy(entry => entry.Subject).Count() is > 1 and int subjects)
            {
                throw new InvalidDataException(
                    $"{list.Path} has {subjects} subjects. List one person's recordings, or use 'edgespindle train'.");
            }

            TrainingOptions options = arguments.Options(parsed);
            PersonalTrial[] trial;
            using (var progress = new ProgressLine("Adapting"))
            {
                trial = PersonalTrial.Run(task, list, _ => start, options);
                ModelFile.Save(Personalizer.Adapt(task, start, list.Scan(progress), options), path);
            }

            Print(task, trial);
            Console.WriteLine($"Wrote {path}, adapted to all of the list.");
            var verdict = TrialVerdict.Of(task, trial[0]);
            Console.WriteLine(verdict.Advice + (verdict.IsBetter ? " 'edgespindle flash' puts it on a board." : ""));
        });
    }

    private static void AddEvaluating(Command command, ModelTask task)
    {
        Option<string?> from = FromOption("Default: for each subject, one that is trained on the list's other folds.");
        Option<int> folds = ListArguments.FoldsOption();
        command.Add(from);
        command.Add(folds);
        var arguments = new ListArguments(command, task, choosesRecipe: false);
        command.SetAction(parsed =>
        {
            DeviceModel? given = parsed.GetValue(from) is { } path ? Load(path) : null;
            RecordingList list = arguments.Open(parsed);
            TrainingOptions options = arguments.Options(parsed);
            Func<string, DeviceModel> startFor = _ => given!;
            if (given is null)
            {
                using var training = new ProgressLine("Training");
                startFor = Evaluator.TrainFolds(task, list, parsed.GetValue(folds), options, training);
            }

            PersonalTrial[] trials;
            using (var progress = new ProgressLine("Adapting"))
            {
                trials = PersonalTrial.Run(task, list, startFor, options, progress);
            }

            Print(task, trials);
        });
    }

    private static Option<string?> FromOption(string otherwise) => new("--from")
    {
        Description = $"The image or trained model to start from, or '{EvaluateCommand.Shipped}'. {otherwise}",
        HelpName = "M",
    };

    private static DeviceModel Load(string? name)
    {
        string? path = name == EvaluateCommand.Shipped ? null : name;
        MethodFile.RefuseHostOnly(path);
        return ModelResolver.Load(path);
    }

    private static void Print(ModelTask task, PersonalTrial[] trials)
    {
        PersonalTrial[] done = [.. trials.Where(trial => trial.After is not null)];
        foreach (PersonalTrial trial in trials.Except(done))
        {
            Console.Error.WriteLine($"warning: {trial.Subject} has too little scoring to measure the gain on a part.");
        }

        if (done.Length == 0)
        {
            return;
        }

        string[] shown = task == ModelTask.Stages ? ["accuracy", "kappa"] : ["f1", "alert_f1", "alert_delay_s"];
        Console.WriteLine(
            "Adapted to a subject's first recording and scored on the others; with only one, on its two halves.");
        TextTable.Print(
        [
            ["subject", .. shown.SelectMany(name => new[] { name, "adapted" })],
            .. done.Select(trial => Row(trial.Subject, trial)),
            .. done.Length > 1 ? new[] { Row("all, pooled", done) } : [],
        ]);

        string[] Row(string name, params PersonalTrial[] pooled)
        {
            Figure[] before = Figures.Of(task, [.. pooled.SelectMany(trial => trial.Before)]);
            Figure[] after = Figures.Of(task, [.. pooled.SelectMany(trial => trial.After!)]);
            return
            [
                name,
                .. shown.SelectMany(wanted => before.Concat(after).Where(figure => figure.Name == wanted))
                    .Select(figure => TextTable.Number(figure.Value, "0.000")),
            ];
        }
    }
}

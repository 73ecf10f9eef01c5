using System.CommandLine;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;

namespace EdgeSpindle.Cli.Commands;

internal static class TrainCommand
{
    public static Command Create() => new("train", CommandHelp.Describe(
        "Train a model on scored recordings.", "train stages nights.csv --out stages.json"))
    {
        Create(
            ModelTask.Spindles,
            "spindles",
            "Train the alert and spindle classifiers on recordings with marked spindles."),
        Create(
            ModelTask.Stages,
            "stages",
            "Train the stage classifier on recordings with hypnograms, or on wavelet tables."),
        TrainCapCommand.Create(),
        SleepPressureCommands.CreateTrain(),
    };

    public static void Print(TrainingFacts facts, string path, string evaluate)
    {
        Console.WriteLine($"Wrote {path}. Recordings: {facts.Recordings}; subjects: {facts.Subjects}.");
        Console.WriteLine(
            $"'edgespindle evaluate {evaluate}' on the same list tells how it does on people it has not seen.");
    }

    private static Command Create(ModelTask task, string name, string job)
    {
        Option<string> output = OutOption.Model();
        var command = new Command(name, CommandHelp.Describe(job, $"train {name} list.csv --out {name}.json"))
        {
            output,
        };
        var arguments = new ListArguments(command, task);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            ModelResolver.CheckReplaceable(path, isImage: false);
            RecordingList list = arguments.Open(parsed);
            TrainingOptions options = arguments.Options(parsed);
            IMethod? method = arguments.HostMethod(parsed);
            TrainingFacts facts =
                method is null ? TrainForDevice(task, list, options, path) : TrainForHost(method, list, options, path);
            string evaluate = method is null ? name : $"{name} --method {method.Name}"
                + (options.Selector is null ? "" : $" --selector {options.Selector}")
                + (options.Classifier is null ? "" : $" --classifier {options.Classifier}");
            Print(facts, path, evaluate);
        });
        return command;
    }

    private static TrainingFacts TrainForDevice(
        ModelTask task, RecordingList list, TrainingOptions options, string path)
    {
        ScoredRecording[] recordings;
        using (var reading = new ProgressLine("Computing features"))
        {
            recordings = list.Scan(reading);
        }

        using var progress = new ProgressLine("Training");
        var model = TrainedModel.Train(task, recordings, options, progress);
        ModelFile.Save(model, path);
        return model.Training;
    }

    public static TrainingFacts TrainForHost(IMethod method, RecordingList list, TrainingOptions options, string path)
    {
        ITrainingSet set;
        using (var reading = new ProgressLine("Computing features"))
        {
            set = method.Prepare(list.Entries, reading);
        }

        using var progress = new ProgressLine("Training");
        IMethodModel model = set.Train(heldOut: new HashSet<string>(), options, progress);
        MethodFile.Save(model, path);
        return model.Facts.Training;
    }
}

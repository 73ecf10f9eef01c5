using System.CommandLine;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;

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
    };

    private static Command Create(ModelTask task, string name, string job)
    {
        var output = new Option<string>("--out")
        {
            Description = "The model to write, as JSON.",
            HelpName = "MODEL",
            Required = true,
        };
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
            ScoredRecording[] recordings;
            using (var progress = new ProgressLine("Computing features"))
            {
                recordings = list.Scan(progress);
            }

            TrainedModel model;
            using (var progress = new ProgressLine("Training"))
            {
                model = TrainedModel.Train(task, recordings, arguments.Options(parsed), progress);
            }

            ModelFile.Save(model, path);
            Console.WriteLine(
                $"Wrote {path}. Recordings: {model.Training.Recordings}; subjects: {model.Training.Subjects}.");
            Console.WriteLine(
                $"'edgespindle evaluate {name}' on the same list tells how it does on people it has not seen.");
        });
        return command;
    }
}

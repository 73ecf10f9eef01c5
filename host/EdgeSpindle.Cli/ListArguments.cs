using System.CommandLine;
using System.Globalization;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli;

/// <summary>What the commands that train on a list of recordings have in common.</summary>
internal sealed class ListArguments
{
    private const int DefaultFolds = 6;
    private static readonly TrainingOptions Defaults = new();

    private readonly Argument<string> _list = new("LIST")
    {
        Description = "A CSV with the columns recording, scoring (several files joined by +) and subject, "
            + "and optionally channel, eog, emg, rate_hz and scored_until_s. Several lists are joined by + too.",
    };

    private readonly RecordingArguments _reading = new();
    private readonly Option<string?> _data = DataOption();
    private readonly Option<string> _method = new("--method")
    {
        Description = "The recipe of features and classifier.",
        DefaultValueFactory = _ => TrainedModel.DeviceMethod,
    };

    private readonly Option<int> _seed = SeedOption();

    private readonly Option<double?> _maxAlertDelay = RecordingArguments.Number(
        "--max-alert-delay",
        "S",
        string.Create(
            CultureInfo.InvariantCulture,
            $"The median alert delay that the threshold keeps to. Default: {Defaults.MaxAlertDelayS}."),
        mustBePositive: true);

    private readonly Option<int> _keepInputs = new("--keep-inputs")
    {
        Description = "Keep only the N most salient inputs of each device classifier. Default: all.",
        HelpName = "N",
    };

    private readonly Option<string?> _selector = Replacement("--selector", ClassifierCatalog.Selectors.Keys);
    private readonly Option<string?> _classifier = Replacement("--classifier", ClassifierCatalog.Learners.Keys);

    public ListArguments(Command command, ModelTask task, bool hasOneMethod = true, bool choosesRecipe = true)
    {
        command.Add(_list);
        command.Add(_data);
        command.Add(_seed);
        Task = task;
        if (task == ModelTask.Spindles)
        {
            command.Add(_maxAlertDelay);
        }

        if (!choosesRecipe)
        {
            return;
        }

        if (hasOneMethod)
        {
            command.Add(_method.AcceptOnlyFromAmong(MethodNames(task)));
            command.Add(_selector);
            command.Add(_classifier);
        }

        command.Add(_keepInputs);
        command.Validators.Add(result =>
        {
            bool isForHost =
                result.GetResult(_method)?.Tokens.Any(name => name.Value != TrainedModel.DeviceMethod) == true;
            if (result.GetResult(_keepInputs)?.Tokens is [var token] && int.TryParse(token.Value, out int count)
                && (count < 1 || isForHost))
            {
                result.AddError($"--keep-inputs takes 1 or more, and is for --method {TrainedModel.DeviceMethod}.");
            }

            if (!isForHost && (result.GetResult(_selector) ?? result.GetResult(_classifier)) is not null)
            {
                result.AddError("--selector and --classifier change a published method. Name one with --method.");
            }
        });
        if (task == ModelTask.Stages)
        {
            _reading.AddEogAndEmgTo(command);
        }
    }

    public ModelTask Task { get; }

    public static string[] MethodNames(ModelTask task) =>
        [TrainedModel.DeviceMethod, .. MethodCatalog.For(task).Select(method => method.Name)];

    public static Option<int> FoldsOption()
    {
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
        return folds;
    }

    public static Option<int> SeedOption() => new("--seed")
    {
        Description = "The same seed and data give the same model.",
        HelpName = "N",
        DefaultValueFactory = _ => Defaults.Seed,
    };

    public static Option<string?> DataOption() => new("--data")
    {
        Description = "The folder that the list's paths are relative to. Default: the list's own.",
        HelpName = "DIR",
    };

    /// <summary>Opens every file of a list, and prints what the readers have to say.</summary>
    public static RecordingList Open(
        string path, ModelTask? task, string? dataFolder, RecordingOptions? defaults = null)
    {
        RecordingList list;
        using (var progress = new ProgressLine($"Reading {Path.GetFileName(path)}"))
        {
            list = RecordingList.Open(path, task, dataFolder, progress, defaults);
        }

        RecordingArguments.Print(list.Entries.SelectMany(entry => entry.Notices));
        return list;
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="trains">Whether --method is going to be trained on the list, and so has a say about it.</param>
    public RecordingList Open(ParseResult parsed, bool trains = true)
    {
        RecordingOptions reading = _reading.Options(parsed);
        RecordingList list = Open(parsed.GetRequiredValue(_list), Task, parsed.GetValue(_data), reading);
        if (trains && HostMethod(parsed) is null && (reading.Eog ?? reading.Emg) is not null)
        {
            Console.Error.WriteLine(
                $"warning: {TrainedModel.DeviceMethod} reads the EEG alone. --eog and --emg are for another --method.");
        }

        RecordingArguments.Print((trains ? HostMethod(parsed) : null)?.Check(list.Entries) ?? []);
        return list;
    }

    /// <summary>Null for the device's method.</summary>
    public IMethod? HostMethod(ParseResult parsed) => MethodCatalog.Find(parsed.GetValue(_method));

    public TrainingOptions Options(ParseResult parsed) => new()
    {
        Seed = parsed.GetValue(_seed),
        KeepInputs = parsed.GetValue(_keepInputs) is > 0 and int count ? count : null,
        MaxAlertDelayS = parsed.GetValue(_maxAlertDelay) ?? Defaults.MaxAlertDelayS,
        Selector = parsed.GetValue(_selector),
        Classifier = parsed.GetValue(_classifier),
    };

    private static Option<string?> Replacement(string name, IEnumerable<string> choices) =>
        new Option<string?>(name) { Description = $"Replaces the {name[2..]} of a published --method." }
            .AcceptOnlyFromAmong([.. choices]);
}

using System.CommandLine;
using EdgeSpindle.Cli.View;
using EdgeSpindle.Device;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Viewer.Review;

namespace EdgeSpindle.Cli.Commands;

internal sealed class ViewCommand
{
    private readonly Argument<string?> _source = new("RECORDING|FOLDER")
    {
        Description = "A recording, a result folder, or a folder of either. Default: --out, or the current folder.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly PortOption _port = new()
    {
        Description = "A board to watch and flash. Without a recording or folder, watching starts at once.",
        Required = false,
    };

    private readonly Option<string?> _output = new("--out")
    {
        Description = "For corrections, personal models and live nights. Default: the folder, or the recording's.",
        HelpName = "DIR",
    };

    private readonly Option<string?> _expert =
        new("--hypnogram") { Description = "An expert's scoring to show beside the detector's.", HelpName = "F" };

    private readonly Option<bool> _noOpen = PageRun.NoOpenOption();
    private readonly RecordingArguments _reading = new();

    public static Command Create()
    {
        var view = new ViewCommand();
        var command = new Command("view", CommandHelp.Describe(
            "Watch, check and correct nights on a local page, and personalise a board from there.",
            "view nights --port /dev/ttyUSB0"))
        {
            view._source, view._port, view._output, view._expert, view._noOpen,
        };
        view._reading.AddTo(command);
        view._reading.AddScoringTo(command);
        command.SetAction(parsed => view.Run(parsed));
        return command;
    }

    private void Run(ParseResult parsed)
    {
        (string? given, string? port) = (parsed.GetValue(_source), parsed.GetValue(_port));
        if (given is not null && !Directory.Exists(given))
        {
            InputFile.CheckReadable(given);
            if (NightLogFile.IsLog(given))
            {
                throw new InvalidDataException(
                    $"{given} is a night log. View the folder that 'download' or 'analyze' made of it.");
            }
        }

        string? named = parsed.GetValue(_output);
        if (named is not null)
        {
            OutputFolder.Make(named);
        }

        string source = given ?? named ?? ".";
        using var nights = new NightLibrary(
            named ?? (File.Exists(source) ? Path.GetDirectoryName(Path.GetFullPath(source))! : source),
            _reading.Options(parsed));
        (File.Exists(source) ? nights.AddRecording : (Action<string>)nights.AddFolder)(source);
        Check(nights, parsed, source, hasBoard: port is not null);
        if (port is not null)
        {
            _port.Connect(parsed).Dispose();
        }

        using var stop = new StopSignal();
        ViewedBoard? board = port is null ? null : new ViewedBoard(port, () => BoardClient.Open(port));
        PageRun.Serve(nights, board, watches: given is null, opens: !parsed.GetValue(_noOpen), stop.Token);
    }

    private void Check(NightLibrary nights, ParseResult parsed, string source, bool hasBoard)
    {
        string? expert = parsed.GetValue(_expert);
        if (nights.Count == 0 && !hasBoard)
        {
            throw new InvalidDataException(
                $"'{source}' holds no results and no EDF or BDF file. Name a recording or folder, or give --port.");
        }

        if (nights.Count != 1 && expert is not null)
        {
            throw new InvalidDataException($"--hypnogram is for one night, and '{source}' holds {nights.Count}.");
        }

        // A file that merely lies in the default folder must not keep a board from being watched.
        if (nights.Count == 1 && (parsed.GetValue(_source) ?? expert) is not null)
        {
            IReadOnlyList<Notice> notices;
            using (var progress = new ProgressLine("Reading the night"))
            {
                notices = nights.OpenSingle(expert, _reading.ScoringOptions(parsed), progress);
            }

            RecordingArguments.Print(notices);
        }
    }
}

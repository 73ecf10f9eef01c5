using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using EdgeSpindle.Analysis;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceSimulateCommand
{
    public static Command Create()
    {
        var link = new Option<string>("--link")
        {
            Description = "Where the port appears once the board is ready. Give it to other commands as --port.",
            HelpName = "PATH",
            Required = true,
        };
        var play = new Option<string?>("--play")
        {
            Description =
                "What channel 1 picks up, from its start whenever a night starts. Default: a synthetic night.",
            HelpName = "RECORDING",
        };
        var state = new Option<string?>("--state")
        {
            Description = "Keep the board's models, settings and logs in this folder between runs.",
            HelpName = "DIR",
        };
        var fast = new Option<bool>("--fast") { Description = "Run as fast as the host reads." };
        var alone = new Option<bool>("--alone")
        {
            Description = "First log the recording as a night, to try download.",
        };
        var blank = new Option<bool>("--blank")
        {
            Description = "Do not give a board without a model the shipped one.",
        };
        Option<double?> pause = RecordingArguments.Number(
            "--pause-ms", "N", "Hold the board's loop up for this long, while the converter goes on.",
            mustBePositive: true);
        Option<double?> pauseEvery = RecordingArguments.Number(
            "--pause-every-s", "S", "Do that once in so many seconds of signal.", mustBePositive: true);
        var reading = new RecordingArguments();
        var command = new Command("simulate", CommandHelp.Describe(
            "Run the firmware on a simulated ADS1299 behind a pseudo-terminal, until Ctrl-C. Linux only.",
            "device simulate --link ./board --play night.edf --fast"))
        {
            link, play, state, fast, alone, blank, pause, pauseEvery,
        };
        command.Validators.Add(result =>
        {
            OptionResult? length = result.GetResult(pause), interval = result.GetResult(pauseEvery);
            if (length is null != interval is null)
            {
                result.AddError("--pause-ms and --pause-every-s go together.");
            }
            else if (Peek(length) + 1 > 1000 * Peek(interval) || Peek(interval) > 1e6)
            {
                result.AddError("--pause-every-s must be longer than --pause-ms, and at most 1000000.");
            }
        });
        var faults = new FaultArguments(command);
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            using var stop = new StopSignal();
            string path = parsed.GetRequiredValue(link);
            PseudoTerminal.CheckPlace(path);
            EegSignal? signal = parsed.GetValue(play) is { } recording ? reading.OpenEeg(parsed, recording) : null;
            var night = new SyntheticNight(TimeSpan.FromHours(8)) { IsBursty = true };
            using FolderStorage? kept = parsed.GetValue(state) is { } folder ? new FolderStorage(folder) : null;
            using var board = new SimulatedBoard(
                kept ?? (IStorage)new MemoryStorage(),
                () => faults.Spoil(parsed, signal is null ? Playback.Of(night) : Playback.Of(signal)),
                new SimulatedBoardOptions
                {
                    EegMemory = TimeSpan.FromHours(24),
                    Pause = TimeSpan.FromMilliseconds(parsed.GetValue(pause) ?? 0),
                    PauseInterval = TimeSpan.FromSeconds(parsed.GetValue(pauseEvery) ?? 0),
                });
            if (!parsed.GetValue(blank))
            {
                FlashIfBlank(board, path);
            }

            if (parsed.GetValue(alone))
            {
                using var progress = new ProgressLine("Logging a night");
                board.SleepAlone(progress, stop.Token);
            }

            using var terminal = new PseudoTerminal(path);
            Console.Error.WriteLine($"A simulated board with {parsed.GetValue(play) ?? "a synthetic night"} "
                + $"is at {path}. Ctrl-C stops it.");
            BoardServer.Serve(board, terminal, parsed.GetValue(fast), stop.Token);
        });
        return command;
    }

    // Asking for the value would throw if it is no number, which the option reports by itself.
    private static double? Peek(OptionResult? option) =>
        option?.Tokens is [var token] && double.TryParse(token.Value, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;

    private static void FlashIfBlank(SimulatedBoard board, string name)
    {
        using var client = new BoardClient(new DirectLink(board, name, DateTimeOffset.Now));
        if (client.Info.Model is null)
        {
            client.Flash(ShippedModels.Image);
        }
    }
}

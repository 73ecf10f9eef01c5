using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Cli.Live;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Recordings.Synthetic;
using EdgeSpindle.Reports;

namespace EdgeSpindle.Cli.Commands;

internal static class DemoCommand
{
    private const int Hours = 4;

    public static Command Create()
    {
        var folder = new Option<string>("--out")
        {
            Description = "The folder for the results.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "edgespindle-demo",
        };
        var command = new Command("demo", CommandHelp.Describe(
            "Run a synthetic night through the simulated ADS1299 and the real firmware. Needs no board and no data.",
            "demo --out demo"))
        {
            folder,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(folder)));
        return command;
    }

    private static void Run(string folder)
    {
        OutputFolder.Make(folder);
        var length = TimeSpan.FromHours(Hours);
        var night = new SyntheticNight(length) { IsBursty = true };
        var bedtime = new DateTimeOffset(DateTime.Today.AddHours(-1));
        using var stop = new StopSignal();
        using var simulated = new SimulatedBoard(new MemoryStorage(), () => Playback.Of(night));
        using var board = new BoardClient(new DirectLink(simulated, "a synthetic night on a simulated board", bedtime));
        board.Flash(ShippedModels.Image);
        Console.WriteLine($"Flashed model {BoardPrinter.Describe(board.Info.Model)}, to a simulated board.");
        Console.WriteLine(
            $"Playing {Hours} hours of synthetic EEG into it. This shows the path, not the accuracy on people.");
        LiveRun.Run(
            new BoardWatch(board), folder, Path.Combine(folder, "synthetic.bdf"), Show, Console.Out, stop.Token);

        ProgressLine Show(LiveNight live)
        {
            var progress = new ProgressLine("Sleeping");
            live.EpochAdded += epoch => progress.Report(epoch.StartS / length.TotalSeconds);
            return progress;
        }
    }
}

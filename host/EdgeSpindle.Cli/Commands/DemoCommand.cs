using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Cli.Live;
using EdgeSpindle.Cli.View;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using EdgeSpindle.Reports;
using EdgeSpindle.Viewer.Review;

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
        var view = new Option<bool>("--view")
        {
            Description = "Then open the night on the page of 'view', with a simulated board to watch and flash.",
        };
        Option<bool> noOpen = PageRun.NoOpenOption();
        var command = new Command("demo", CommandHelp.Describe(
            "Run a synthetic night through the simulated ADS1299 and the real firmware. Needs no board and no data.",
            "demo --out demo"))
        {
            folder, view, noOpen,
        };
        command.SetAction(parsed =>
        {
            using var stop = new StopSignal();
            Run(parsed.GetRequiredValue(folder), stop.Token);
            if (!parsed.GetValue(view))
            {
                Console.WriteLine("Add --view to look at its EEG, correct it, and watch a simulated board live.");
            }
            else if (!stop.Token.IsCancellationRequested)
            {
                View(parsed.GetRequiredValue(folder), opens: !parsed.GetValue(noOpen), stop.Token);
            }
        });
        return command;
    }

    private static void Run(string folder, CancellationToken cancellation)
    {
        OutputFolder.Make(folder);
        var length = TimeSpan.FromHours(Hours);
        var night = new SyntheticNight(length) { IsBursty = true };
        var bedtime = new DateTimeOffset(DateTime.Today.AddHours(-1));
        using var simulated = new SimulatedBoard(new MemoryStorage(), () => Playback.Of(night));
        using var board = new BoardClient(new DirectLink(simulated, "a synthetic night on a simulated board", bedtime));
        board.Flash(ShippedModels.Image);
        Console.WriteLine($"Flashed model {BoardPrinter.Describe(board.Info.Model)}, to a simulated board.");
        Console.WriteLine(
            $"Playing {Hours} hours of synthetic EEG into it. This shows the path, not the accuracy on people.");
        string raw = Path.Combine(folder, "synthetic.bdf");
        LiveRun.Run(new BoardWatch(board), folder, raw, Show, Console.Out, cancellation, keepsEarlier: false);

        ProgressLine Show(LiveNight live)
        {
            var progress = new ProgressLine("Sleeping");
            live.EpochAdded += epoch => progress.Report(epoch.StartS / length.TotalSeconds);
            return progress;
        }
    }

    private static void View(string folder, bool opens, CancellationToken cancellation)
    {
        // Light sleep from the start, so that there are spindles to see without waiting.
        var sleep = new SyntheticNight(Enumerable.Repeat(SleepStage.N2, Hours * 120)) { IsBursty = true };
        using var simulated = new SimulatedBoard(new MemoryStorage(), () => Playback.Of(sleep));
        var link = new DirectLink(simulated, "synthetic EEG on a simulated board", DateTimeOffset.Now);
        using (var first = new BoardClient(link))
        {
            first.Flash(ShippedModels.Image);
        }

        using var nights = new NightLibrary(folder, new RecordingOptions());
        nights.AddFolder(folder);
        var board = new ViewedBoard(link.Name, () => new BoardClient(new RealTimeLink(link)));
        PageRun.Serve(nights, board, watches: false, opens, cancellation);
    }
}

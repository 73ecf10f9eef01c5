using System.CommandLine;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Live;

namespace EdgeSpindle.Cli.Commands;

internal static class MonitorCommand
{
    private const int MostSeconds = int.MaxValue / Sampling.RateHz;

    public static Command Create()
    {
        var port = new PortOption();
        var folder = new Option<string?>("--out")
        {
            Description = "The folder for the results and for raw.bdf, the raw channels.",
            HelpName = "DIR",
        };
        Option<double?> seconds = RecordingArguments.Number(
            "--seconds", "N", "Stop after this much signal. Default: at Ctrl-C.", mustBePositive: true);
        var noRaw = new Option<bool>("--no-raw") { Description = "Events only, which spares a slow board." };
        var command = new Command("monitor", CommandHelp.Describe(
            "Show a board's stages, alerts and signal quality live; as JSON lines when piped. A night that is running "
                + "is joined, and goes on afterwards.",
            "monitor --port /dev/ttyUSB0 --out tonight"))
        {
            port, folder, seconds, noRaw,
        };
        command.SetAction(parsed =>
        {
            int samples = parsed.GetValue(seconds) is double limit and <= MostSeconds
                ? Math.Max(1, (int)Math.Round(limit * Sampling.RateHz))
                : 0;
            using var stop = new StopSignal();
            using var board = BoardClient.Open(parsed.GetRequiredValue(port));
            string? results = parsed.GetValue(folder);
            if (results is not null)
            {
                ResultFiles.Prepare(results);
            }

            var watch = new BoardWatch(board, samples, wantsRaw: !parsed.GetValue(noRaw));
            LiveRun.Run(
                watch,
                results,
                results is null || parsed.GetValue(noRaw) ? null : FreeRawPath(results),
                night => Show(night, watch.Setup.Source),
                Console.IsOutputRedirected ? Console.Error : Console.Out,
                stop.Token);
        });
        return command;
    }

    // Results can be made again from the raw signal, so only that is never replaced.
    private static string FreeRawPath(string folder) => Enumerable.Range(1, int.MaxValue - 1)
        .Select(number => Path.Combine(folder, number == 1 ? "raw.bdf" : $"raw-{number}.bdf"))
        .First(path => !Path.Exists(path));

    private static ILiveView Show(LiveNight night, string title)
    {
        ILiveView view = LiveView.OnStandardOutput(title);
        night.SamplesAdded += view.OnSamples;
        night.AlertAdded += view.OnAlert;
        night.SpindleAdded += view.OnSpindle;
        night.EpochAdded += view.OnEpoch;
        night.ContactKnown += view.OnContact;
        night.GapAdded += view.OnGap;
        return view;
    }
}

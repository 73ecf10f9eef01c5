using System.CommandLine;
using EdgeSpindle.Cli.Live;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Lsl;
using EdgeSpindle.Reports;

namespace EdgeSpindle.Cli.Commands;

internal static class MonitorCommand
{
    private const int MostSeconds = int.MaxValue / Sampling.RateHz;

    public static Command Create()
    {
        var folder = new Option<string?>("--out")
        {
            Description = "The folder for the results and for raw.bdf, the raw channels. Earlier ones are kept.",
            HelpName = "DIR",
        };
        Option<double?> seconds = RecordingArguments.Number(
            "--seconds", "N", "Stop after this much signal. Default: at Ctrl-C.", mustBePositive: true);
        var noRaw = new Option<bool>("--no-raw") { Description = "Events only, which spares a slow board." };
        var reconnect = new Option<bool>("--reconnect") { Description = "Wait for a source that is lost, and go on." };
        var markers = new Option<bool>("--markers")
        {
            Description = $"Take markers from standard input: a line each, or in a terminal {MarkerInput.Keys}.",
        };
        var lslOut = new Option<bool>("--lsl-out")
        {
            Description = "Offer the EEG and the events on the lab streaming layer, to the whole local network.",
        };
        var command = new Command("monitor", CommandHelp.Describe(
            "Show a board's stages, alerts and signal quality live; as JSON lines when piped. A night that is running "
                + "is joined, and goes on afterwards.",
            "monitor --port /dev/ttyUSB0 --out tonight --reconnect"))
        {
            folder, seconds, noRaw, reconnect, markers, lslOut,
        };
        var sources = new SourceArguments(command);
        command.SetAction(parsed =>
        {
            int samples = parsed.GetValue(seconds) is double limit and <= MostSeconds
                ? Math.Max(1, (int)Math.Round(limit * Sampling.RateHz))
                : 0;
            bool wantsRaw = !parsed.GetValue(noRaw);
            string? results = parsed.GetValue(folder);
            using var stop = new StopSignal();
            using LslOutlets? outlets =
                parsed.GetValue(lslOut) ? new LslOutlets($"{Environment.MachineName} {sources.Name(parsed)}") : null;
            IDisposable? connection = null;
            ILiveSource Connect(int count)
            {
                bool isFirst = connection is null;
                connection?.Dispose();
                Func<ILiveSource> start = sources.Connect(parsed, count, wantsRaw, opened => connection = opened);

                // A board starts its night with the watch, so that comes once the folder is known to be writable.
                if (isFirst && results is not null)
                {
                    OutputFolder.Make(results);
                }

                return start();
            }

            IDisposable Show(LiveNight night, string title)
            {
                outlets?.Follow(night);
                if (parsed.GetValue(markers))
                {
                    MarkerInput.Start(night.Mark);
                }

                return LiveView.OnStandardOutput(night, title, results is null ? stop.Request : null);
            }

            try
            {
                ILiveSource source = parsed.GetValue(reconnect) ? new Reconnection(Connect, samples) : Connect(samples);
                LiveRun.Run(
                    source,
                    results,
                    results is not null && wantsRaw ? LiveRun.FreeRawPath(results) : null,
                    night => Show(night, source.Setup.Source),
                    Console.IsOutputRedirected ? Console.Error : Console.Out,
                    stop.Token);
            }
            finally
            {
                connection?.Dispose();
            }
        });
        return command;
    }
}

using System.CommandLine;
using EdgeSpindle.Cli.Live;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Learning;
using EdgeSpindle.Reports;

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
        var cyton = new Option<bool>("--cyton")
        {
            Description = "The port is an OpenBCI Cyton's: detect on this computer.",
        };
        var channel = new Option<int?>("--channel") { Description = "With --cyton, the EEG's channel. Default: 1." };
        channel.AcceptOnlyFromAmong([.. Enumerable.Range(1, CytonPacket.Channels).Select(number => $"{number}")]);
        var model = new Option<string?>("--model")
        {
            Description = "With --cyton, an image or trained model. Default: the shipped one.",
            HelpName = "M",
        };
        Option<int?> alerts = SettingOption.AlertGoal.ToOption();
        alerts.Description = $"With --cyton. {alerts.Description}";
        var command = new Command("monitor", CommandHelp.Describe(
            "Show a board's stages, alerts and signal quality live; as JSON lines when piped. A night that is running "
                + "is joined, and goes on afterwards.",
            "monitor --port /dev/ttyUSB0 --out tonight"))
        {
            port, folder, seconds, noRaw, cyton, channel, model, alerts,
        };
        command.Validators.Add(result =>
        {
            if (result.GetResult(cyton) is null or { Implicit: true }
                && (result.GetResult(channel) ?? result.GetResult(model) ?? result.GetResult(alerts)) is not null)
            {
                result.AddError("--channel, --model and --alerts go with --cyton. "
                    + "For a board, use 'device configure' and 'flash'.");
            }
        });
        command.SetAction(parsed =>
        {
            int samples = parsed.GetValue(seconds) is double limit and <= MostSeconds
                ? Math.Max(1, (int)Math.Round(limit * Sampling.RateHz))
                : 0;
            using var stop = new StopSignal();
            using var link = new SerialPortLink(parsed.GetRequiredValue(port));
            BoardClient? board = parsed.GetValue(cyton) ? null : new BoardClient(link);
            ILiveSource? watch = board is not null ? null : new CytonWatch(
                link, ModelResolver.Load(parsed.GetValue(model)), (parsed.GetValue(channel) ?? 1) - 1, samples)
            {
                Settings = { AlertGoal = parsed.GetValue(alerts).GetValueOrDefault() },
            };
            string? results = parsed.GetValue(folder);
            if (results is not null)
            {
                OutputFolder.Make(results);
            }

            // A board starts its night with the watch, so that comes once the folder is known to be writable.
            watch ??= new BoardWatch(board!, samples, wantsRaw: !parsed.GetValue(noRaw));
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
        night.BatteryRead += view.OnBattery;
        return view;
    }
}

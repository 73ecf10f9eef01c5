using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Device;
using EdgeSpindle.Methods;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Files;
using static System.FormattableString;

namespace EdgeSpindle.Cli.Commands;

internal static class DownloadCommand
{
    public static Command Create()
    {
        var port = new PortOption();
        Option<string> folder =
            OutOption.Folder("The folder in which each night gets a subfolder, such as night-0001.");
        var finish = new Option<bool>("--finish") { Description = "First end the night that is running." };
        var erase = new Option<bool>("--erase")
        {
            Description = "Erase each finished night from the board, after comparing it with the copy on disk.",
        };
        var command = new Command("download", CommandHelp.Describe(
            "Fetch the nights that a board has logged, with their EEG, and write their results. It resumes.",
            "download --port /dev/ttyUSB0 --out nights --finish --erase"))
        {
            port, folder, finish, erase,
        };
        command.SetAction(parsed =>
        {
            using BoardClient board = port.Connect(parsed);
            OutputFolder.Make(parsed.GetRequiredValue(folder));
            if (parsed.GetValue(finish))
            {
                board.EndNight();
            }

            var download = new NightDownload(board);
            IReadOnlyList<StoredNight> nights = download.List();
            foreach (StoredNight night in nights)
            {
                bool isRunning = night.Number == board.Info.RunningNight;
                string path = Fetch(board, download, night, parsed.GetRequiredValue(folder));
                if (isRunning)
                {
                    Console.WriteLine("  It is still running, and stays on the board. --finish ends it.");
                }
                else if (parsed.GetValue(erase))
                {
                    using (var progress = new ProgressLine($"Verifying night {night.Number}"))
                    {
                        download.VerifyAndErase(night, path, progress);
                    }

                    Console.WriteLine("  Verified, and erased from the board.");
                }
            }

            if (nights.Count == 0)
            {
                Console.WriteLine("The board holds no night. It logs one from the end of its first 30 s epoch.");
            }

            TrendsCommand.Renew(parsed.GetRequiredValue(folder));
        });
        return command;
    }

    private static string Fetch(BoardClient board, NightDownload download, StoredNight stored, string folder)
    {
        string path;
        using (var progress = new ProgressLine($"Downloading night {stored.Number}"))
        {
            path = download.Fetch(stored, folder, progress);
        }

        BoardNight night = NightLogFile.Read(path);
        string results = Path.GetDirectoryName(path)!;
        EegSignal? eeg = FetchEeg(board, stored.Number, night, results);
        var summary = new NightSummary(
            night.Result with { Source = $"night {stored.Number} of a board's log" },
            new NightContext { Signal = eeg, Warnings = [.. night.Warnings, .. Shortfall(eeg, night.Result)] });
        BoardPrinter.Warn(summary.Warnings.Select(warning => $"night {stored.Number}: {warning}"));
        MethodCatalog.Results.Write(results, summary);
        if (night.Battery.Count > 0)
        {
            new CsvTable<BatteryReading>(night.Battery).Time("time_s", reading => reading.TimeS)
                .Number("volts", reading => reading.Volts, "F3").Save(Path.Combine(results, "battery.csv"));
        }

        Console.WriteLine($"{results}: {new ShortSummary(MethodCatalog.Results).OneLine(summary)}");
        if (eeg is null)
        {
            Console.WriteLine(board.Info.EegMemory == TimeSpan.Zero
                ? "  No EEG: this board has no memory for it."
                : "  No EEG: the board was switched off since, or later nights took its place.");
        }

        return path;
    }

    private static EegSignal? FetchEeg(BoardClient board, int number, BoardNight night, string folder)
    {
        using var progress = new ProgressLine($"Downloading the EEG of night {number}");
        return new EegDownload(board).Fetch(number, night, folder, progress) is { } path
            ? EegSignal.Open(path, new RecordingOptions { Channel = "1" })
            : null;
    }

    private static IEnumerable<string> Shortfall(EegSignal? eeg, NightResult night) =>
        eeg?.Samples / eeg?.RateHz is double keptS && keptS < night.DurationS - 1
            ? [Invariant($"Only the first {keptS / 60:0} min of the night's EEG were kept.")]
            : [];
}

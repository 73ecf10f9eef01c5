using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Device;
using EdgeSpindle.Methods;
using EdgeSpindle.Reports;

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
            "Fetch the nights that a board has logged, and write their results. Goes on where it was interrupted.",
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
                string path = Fetch(download, night, parsed.GetRequiredValue(folder));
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
        });
        return command;
    }

    private static string Fetch(NightDownload download, StoredNight stored, string folder)
    {
        string path;
        using (var progress = new ProgressLine($"Downloading night {stored.Number}"))
        {
            path = download.Fetch(stored, folder, progress);
        }

        BoardNight night = NightLogFile.Read(path);
        string results = Path.GetDirectoryName(path)!;
        var summary = new NightSummary(
            night.Result with { Source = $"night {stored.Number} of a board's log" },
            new NightContext { Warnings = night.Warnings });
        BoardPrinter.Warn(summary.Warnings.Select(warning => $"night {stored.Number}: {warning}"));
        MethodCatalog.Results.Write(results, summary);
        Console.WriteLine($"{results}: {new ShortSummary(MethodCatalog.Results).OneLine(summary)}");
        return path;
    }
}

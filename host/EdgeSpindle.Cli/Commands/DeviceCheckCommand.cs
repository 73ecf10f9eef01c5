using System.CommandLine;
using EdgeSpindle.Device;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceCheckCommand
{
    public static Command Create()
    {
        var port = new PortOption();
        Option<double?> series = RecordingArguments.Number(
            "--series-kilohms",
            "R",
            $"The safety resistors in each lead, which are no poor contact. Default: {BoardCheck.BoardSeriesKilohms}.",
            mustBePositive: true);
        var command = new Command("check", CommandHelp.Describe(
            "Test the converter and each electrode in use, and say what to do. A running night ends, "
                + "and a new one starts.",
            "device check --port /dev/ttyUSB0"))
        {
            port, series,
        };
        command.SetAction(parsed =>
        {
            using BoardClient board = port.Connect(parsed);
            BoardInfo before = board.Info;
            Console.Error.WriteLine("Measuring for 40 seconds. Keep still.");
            IReadOnlyList<Finding> findings =
                BoardCheck.Run(board, parsed.GetValue(series) ?? BoardCheck.BoardSeriesKilohms);
            BoardPrinter.TellIfNightEnded(before, board.Info);
            foreach (Finding finding in findings)
            {
                BoardPrinter.Line(finding.Subject, $"{finding.Verdict.ToString().ToLowerInvariant(),-6}{finding.Text}");
            }

            string[] bad = [.. findings.Where(f => f.Verdict == Verdict.Bad).Select(f => f.Subject)];
            if (bad.Length > 0)
            {
                throw new InvalidDataException(
                    $"Not usable: {string.Join(", ", bad)}. Do as said above, and check again.");
            }
        });
        return command;
    }
}

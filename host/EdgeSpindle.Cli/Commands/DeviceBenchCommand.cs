using System.CommandLine;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using static System.FormattableString;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceBenchCommand
{
    // Long enough for the end of an epoch, with its staging and its write to the log.
    private const int Seconds = 35;

    public static Command Create()
    {
        var port = new PortOption();
        var raw = new Option<bool>("--raw") { Description = "Stream the raw channels meanwhile, as monitor does." };
        var command = new Command("bench", CommandHelp.Describe(
            $"Time a board's loop by its own clock for {Seconds} s of detection, and show how much time it has left.",
            "device bench --port /dev/ttyUSB0"))
        {
            port, raw,
        };
        command.SetAction(parsed =>
        {
            using var stop = new StopSignal();
            using BoardClient board = port.Connect(parsed);
            Console.Error.WriteLine($"Timing {Seconds} s of detection.");
            Print(BoardBench.Run(board, Seconds, parsed.GetValue(raw), stop.Token));
        });
        return command;
    }

    private static void Print(BoardBench bench)
    {
        BoardPrinter.Line("Timed", Invariant($"{bench.Elapsed.TotalSeconds:0.0} s"));
        BoardPrinter.Line("Lost samples", Invariant($"{bench.LostSamples}"));
        if (bench.Busy == TimeSpan.Zero)
        {
            BoardPrinter.Line("Headroom", "unknown: work takes no time by this board's clock, as on a simulated one");
            return;
        }

        BoardPrinter.Line("Headroom", Invariant($"{100 * bench.Headroom:0.0} %"));
        BoardPrinter.Line(
            "Longest pass", Invariant($"{bench.LongestPass.TotalMilliseconds:0.00} ms; samples come every 4 ms"));
        if (bench.Faults != SignalFaults.None)
        {
            BoardPrinter.Warn(
                ["The signal had faults, which spare the detector work. Repeat this with the electrodes on."]);
        }
    }
}

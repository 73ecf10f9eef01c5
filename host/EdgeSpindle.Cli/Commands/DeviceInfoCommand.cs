using System.CommandLine;
using EdgeSpindle.Device;
using static System.FormattableString;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceInfoCommand
{
    public static Command Create()
    {
        var port = new PortOption();
        var command = new Command("info", CommandHelp.Describe(
            "Show a board's converter, models, storage and settings.", "device info --port /dev/ttyUSB0"))
        {
            port,
        };
        command.SetAction(parsed =>
        {
            using BoardClient board = port.Connect(parsed);
            BoardInfo info = board.Info;
            BoardPrinter.Line("Converter", info.ConverterChannels == 0
                ? "none answers: check its supplies and SPI wiring"
                : Invariant($"ADS1299, {info.ConverterChannels} channels, restarted {info.ConverterRestarts} times"));
            BoardPrinter.Line(
                "Model", info.Model is null ? "none: run 'edgespindle flash'" : BoardPrinter.Describe(info.Model));
            BoardPrinter.Line("Previous model", BoardPrinter.Describe(info.PreviousModel));
            BoardPrinter.Line("Running night", info.RunningNight is int night
                ? Invariant($"{night}, for {info.NightLength:c}")
                : "none");
            BoardPrinter.Line(
                "Battery", info.BatteryVolts is double volts ? Invariant($"{volts:0.00} V") : "not measured");
            BoardPrinter.Line("Lost samples", Invariant($"{info.LostSamples} since power-up"));
            int nights = new NightDownload(board).List().Count;
            string room = Invariant($"{info.LogBytes / 1024.0:0} of {info.LogCapacityBytes / 1024} KiB");
            BoardPrinter.Line("Logged nights", Invariant($"{nights}, in {room}"));
            BoardPrinter.Line("EEG memory", info.EegMemory == TimeSpan.Zero
                ? "none: nights are logged without their EEG"
                : Invariant($"{info.EegMemory.TotalHours:0.#} h, until the board is switched off"));
            Console.WriteLine();
            SettingOption.Print(board.ReadSettings(), board.Info);
        });
        return command;
    }
}

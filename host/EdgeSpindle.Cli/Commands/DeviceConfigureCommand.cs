using System.CommandLine;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceConfigureCommand
{
    public static Command Create()
    {
        var port = new PortOption();
        var defaults = new Option<bool>("--defaults") { Description = "Start from the default settings." };
        var command = new Command("configure", CommandHelp.Describe(
            "Change the settings that a board keeps, and show them all.",
            "device configure --port /dev/ttyUSB0 --alert-stages N2,N3 --refractory-ms 2500"))
        {
            port, defaults,
        };
        var options = new SettingArguments(command, SettingOption.All);
        command.SetAction(parsed =>
        {
            using BoardClient board = port.Connect(parsed);
            BoardInfo before = board.Info;
            BoardSettings settings = parsed.GetValue(defaults) ? new BoardSettings() : board.ReadSettings();
            board.WriteSettings(options.Change(parsed, settings));
            BoardPrinter.TellIfNightEnded(before, board.Info);
            SettingOption.Print(board.ReadSettings(), board.Info);
        });
        return command;
    }
}

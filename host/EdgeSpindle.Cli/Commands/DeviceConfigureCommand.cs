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
        (Setting Setting, Option<int?> Option)[] options =
            [.. SettingOption.All.Select(s => (s.Setting, s.ToOption()))];
        Array.ForEach(options, entry => command.Add(entry.Option));
        command.SetAction(parsed =>
        {
            using BoardClient board = port.Connect(parsed);
            BoardInfo before = board.Info;
            BoardSettings settings = parsed.GetValue(defaults) ? new BoardSettings() : board.ReadSettings();
            foreach ((Setting setting, Option<int?> option) in options)
            {
                settings[setting] = parsed.GetValue(option) ?? settings[setting];
            }

            if (settings.TryFindFault(out Setting fault))
            {
                SettingOption wrong = SettingOption.All.Single(option => option.Setting == fault);
                throw new InvalidDataException($"{wrong.Name} would be {settings[fault]} with --channels "
                    + $"{settings[Setting.Channels]}, but takes {wrong.Values}. Nothing was changed.");
            }

            board.WriteSettings(settings);
            BoardPrinter.TellIfNightEnded(before, board.Info);
            SettingOption.Print(board.ReadSettings(), board.Info);
        });
        return command;
    }
}

using System.CommandLine;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using static System.FormattableString;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceSoundCommand
{
    public static Command Create()
    {
        var port = new PortOption();
        var command = new Command("sound", CommandHelp.Describe(
            "Give one stimulus now, to try the pin and the volume. It changes no setting.",
            "device sound --port /dev/ttyUSB0 --volume 10"))
        {
            port,
        };
        var volume = new SettingArguments(command, SettingOption.Stimuli.Where(one => one.Setting == Setting.Volume));
        command.SetAction(parsed =>
        {
            using BoardClient board = port.Connect(parsed);
            BoardSettings settings = volume.Change(parsed, board.ReadSettings());
            bool hasSounder = board.TryStimulus(settings[Setting.Volume]);
            Console.WriteLine(Invariant($"Pulsed the pin for {settings[Setting.AlertPulseMs]} ms") + (
                !hasSounder ? ". This board has no sound output."
                : settings[Setting.Volume] == 0 ? ". The volume is 0: give --volume to hear a sound."
                : Invariant($", and sounded for {settings[Setting.SoundMs]} ms at {settings[Setting.Volume]} %.")));
        });
        return command;
    }
}

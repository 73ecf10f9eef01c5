using System.CommandLine;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceCommand
{
    public static Command Create() => new("device", CommandHelp.Describe(
        "Look after a board, or simulate one.", "device info --port /dev/ttyUSB0"))
    {
        DeviceListCommand.Create(),
        DeviceInfoCommand.Create(),
        DeviceCheckCommand.Create(),
        DeviceConfigureCommand.Create(),
        DeviceSoundCommand.Create(),
        DeviceRollbackCommand.Create(),
        DeviceBenchCommand.Create(),
        DeviceSimulateCommand.Create(),
    };
}

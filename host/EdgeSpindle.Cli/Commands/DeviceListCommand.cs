using System.CommandLine;
using EdgeSpindle.Device;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceListCommand
{
    public static Command Create()
    {
        var command = new Command("list", CommandHelp.Describe(
            "List the serial ports, without opening any. 'device info' tells whether one is a board's.",
            "device list"));
        command.SetAction(_ =>
        {
            IReadOnlyList<string> ports = SerialPorts.List();
            Console.Write(string.Concat(ports.Select(port => $"{port}\n")));
            if (ports.Count == 0)
            {
                Console.Error.WriteLine("No serial port. Plug the board in, or try 'edgespindle device simulate'.");
            }
        });
        return command;
    }
}

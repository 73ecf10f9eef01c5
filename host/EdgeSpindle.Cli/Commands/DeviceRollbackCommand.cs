using System.CommandLine;
using EdgeSpindle.Device;

namespace EdgeSpindle.Cli.Commands;

internal static class DeviceRollbackCommand
{
    public static Command Create()
    {
        var port = new PortOption();
        var command = new Command("rollback", CommandHelp.Describe(
            "Go back to the model that a board had before. A second rollback undoes the first.",
            "device rollback --port /dev/ttyUSB0"))
        {
            port,
        };
        command.SetAction(parsed =>
        {
            using BoardClient board = port.Connect(parsed);
            BoardInfo before = board.Info;
            board.Rollback();
            BoardPrinter.TellIfNightEnded(before, board.Info);
            Console.WriteLine(
                $"The board uses model {board.Info.Model?.Id} again, and keeps {board.Info.PreviousModel?.Id}.");
        });
        return command;
    }
}

using System.CommandLine;
using EdgeSpindle.Device;

namespace EdgeSpindle.Cli;

/// <summary>The --port of every command that talks to a board.</summary>
internal sealed class PortOption : Option<string>
{
    public PortOption()
        : base("--port")
    {
        Description = "The board's serial port, such as /dev/ttyUSB0 or COM3. 'edgespindle device list' shows them.";
        HelpName = "P";
        Required = true;
    }

    /// <summary>Connects, and prints what the board says is wrong with it.</summary>
    public BoardClient Connect(ParseResult parsed)
    {
        var board = BoardClient.Open(parsed.GetRequiredValue(this));
        BoardPrinter.Warn(board.Info.Warnings);
        return board;
    }
}

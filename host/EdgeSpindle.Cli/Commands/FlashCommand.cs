using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Device;
using EdgeSpindle.Learning;
using EdgeSpindle.Methods;

namespace EdgeSpindle.Cli.Commands;

internal static class FlashCommand
{
    public static Command Create()
    {
        var path = new Argument<string?>("IMAGE")
        {
            Description =
                "An .esm image, or a trained model that the shipped ones complete. Default: the shipped image.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var port = new PortOption();
        var command = new Command("flash", CommandHelp.Describe(
            "Put a model on a board. It keeps the one before, and a power cut leaves it one of the two.",
            "flash mine.esm --port /dev/ttyUSB0"))
        {
            path, port,
        };
        command.SetAction(parsed =>
        {
            MethodFile.RefuseHostOnly(parsed.GetValue(path));
            byte[] image = ModelResolver.Resolve(parsed.GetValue(path));
            using BoardClient board = port.Connect(parsed);
            BoardInfo before = board.Info;
            using (var progress = new ProgressLine("Flashing"))
            {
                board.Flash(image, progress);
            }

            BoardPrinter.TellIfNightEnded(before, board.Info);
            Console.WriteLine($"The board verified and uses model {BoardPrinter.Describe(board.Info.Model)}"
                + (before.Model == board.Info.Model ? ", as it did before." : "."));
            if (board.Info.Model?.Checksum != ModelImage.Load(image, "The image").Checksum)
            {
                BoardPrinter.Warn(["This board's firmware is older than the image, and got it as version 1. Until it "
                    + "is updated, it neither checks that the signal is EEG nor holds back alerts in wake."]);
            }
        });
        return command;
    }
}

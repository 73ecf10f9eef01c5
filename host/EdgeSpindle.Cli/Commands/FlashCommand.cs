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
            (string done, string? warning) = Flash(board, image);
            Console.WriteLine(done);
            BoardPrinter.Warn(warning is null ? [] : [warning]);
        });
        return command;
    }

    public static (string Done, string? Warning) Flash(BoardClient board, byte[] image)
    {
        BoardInfo before = board.Info;
        using (var progress = new ProgressLine("Flashing"))
        {
            board.Flash(image, progress);
        }

        BoardPrinter.TellIfNightEnded(before, board.Info);
        return (
            $"The board verified and uses model {BoardPrinter.Describe(board.Info.Model)}"
                + (before.Model == board.Info.Model ? ", as it did before." : "."),
            board.Info.Model?.Checksum == ModelImage.Load(image, "The image").Checksum ? null
                : "This board's firmware is older than the image, and got it as version 1. Until it is updated, it "
                    + "neither checks that the signal is EEG nor holds back alerts in wake.");
    }
}

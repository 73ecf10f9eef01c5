using System.CommandLine;
using System.Device.Pwm;
using System.IO.Ports;
using System.Runtime.InteropServices;
using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Cli;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Firmware.Serial;

namespace EdgeSpindle.Boards.Linux;

internal static class Program
{
    private static readonly Option<string> State =
        new("--state") { Description = "The folder for models, settings and night logs.", Required = true };

    private static readonly Option<int> DataReady =
        new("--data-ready") { Description = "The GPIO on the converter's DRDY.", Required = true };

    private static readonly Option<int?> Reset = new("--reset") { Description = "The GPIO on its RESET, if any." };
    private static readonly Option<int?> Alert = new("--alert") { Description = "The GPIO that alerts pulse, if any." };
    private static readonly Option<string> Link = new("--link") { Description = "A path for a pseudo-terminal." };
    private static readonly Option<string> Serial = new("--serial") { Description = "Or a UART for the host." };
    private static readonly Option<int> Bus = new("--spi-bus") { Description = "B of /dev/spidevB.C; 0 by default." };

    private static readonly Option<int?> Sound =
        new("--sound") { Description = "The channel of pwmchip0 that sounds with stimuli, if any." };

    private static readonly Option<bool> Ft232h =
        new("--ft232h") { Description = "Use the first FT232H instead. Unsupported: it has no true SPI mode 1." };

    private static readonly Option<int?> ChipSelect =
        new("--chip-select") { Description = "C of /dev/spidevB.C, 0 by default; on an FT232H its pin, 3 by default." };

    private static int Main(string[] arguments)
    {
        var root = new RootCommand("Runs the EdgeSpindle firmware with an ADS1299 on an SPI bus.")
        {
            State, DataReady, Reset, Alert, Sound, Link, Serial, Bus, ChipSelect, Ft232h,
        };
        root.Validators.Add(result =>
        {
            if ((result.GetResult(Link) is null) == (result.GetResult(Serial) is null))
            {
                result.AddError("Give either --link or --serial.");
            }
        });
        root.SetAction(Run);
        return CommandRunner.Run(root, arguments);
    }

    private static void Run(ParseResult options)
    {
        if (options.GetValue(Ft232h))
        {
            Console.Error.WriteLine("warning: the FT232H is unsupported. It cannot clock SPI mode 1 properly, so "
                + "samples may be wrong. Run 'edgespindle device check' before you trust any.");
        }

        var clock = new SystemClock();
        using ConverterPort port = options.GetValue(Ft232h)
            ? ConverterPort.OpenFt232h(options.GetValue(ChipSelect) ?? ConverterPort.Ft232hChipSelect)
            : ConverterPort.OpenHeader(options.GetValue(Bus), options.GetValue(ChipSelect) ?? 0);
        using var storage = new FolderStorage(options.GetRequiredValue(State));
        using PseudoTerminal? terminal = options.GetValue(Link) is string path ? new PseudoTerminal(path) : null;
        using SerialPort? uart = options.GetValue(Serial) is string name ? new SerialPort(name) : null;
        var pins = new BoardPins(options.GetValue(DataReady), options.GetValue(Reset), options.GetValue(Alert));
        using PwmChannel? sound = options.GetValue(Sound) is int channel ? OpenSound(channel) : null;
        ISerialLink link = terminal ?? (ISerialLink)new UartLink(uart!, clock);
        var board = new LinuxBoard(port, pins, clock, storage, link, sound is null ? null : new PwmSounder(sound));

        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        string? place = uart?.PortName ?? options.GetValue(Link);
        Console.Error.WriteLine($"A board with {board.ChannelCount} channels is at {place}. Ctrl-C stops it.");
        board.Run(stop.Token);
    }

    private static PwmChannel OpenSound(int channel)
    {
        try
        {
            return PwmChannel.Create(chip: 0, channel, PwmSounder.FrequencyHz, dutyCyclePercentage: 0);
        }
        catch (ArgumentException exception)
        {
            throw new IOException($"PWM channel {channel} cannot be used: {exception.Message} Enable it.", exception);
        }
    }
}

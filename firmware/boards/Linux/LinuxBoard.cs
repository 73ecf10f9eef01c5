using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Firmware;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Serial;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Boards.Linux;

/// <summary>GPIO numbers; null for a line that is not connected.</summary>
public sealed record BoardPins(int DataReady, int? Reset, int? Alert);

/// <summary>The firmware as a process among others.</summary>
public sealed class LinuxBoard
{
    // A quarter of a sample period: it frees the processor, and costs no sample.
    private const int RestMicroseconds = 1_000;

    // 26 MB.
    private const int EegSeconds = 72 * 3600;

    private readonly IClock _clock;
    private readonly MainLoop _loop;

    /// <summary>Throws unless a converter answers.</summary>
    public LinuxBoard(
        ConverterPort port, BoardPins pins, IClock clock, IStorage storage, ISerialLink link, ISounder? sounder = null)
    {
        var driver = new Ads1299Driver(
            new SpiBus(port.Spi),
            Open(pins.DataReady, number => new InputPin(port.Gpio, number))!,
            Open(pins.Reset, number => new OutputPin(port.Gpio, number)),
            clock);
        OutputPin? alert = Open(pins.Alert, number => new OutputPin(port.Gpio, number));
        _clock = clock;
        var fittings = new Fittings { EegSeconds = EegSeconds, Sounder = sounder };
        _loop = new MainLoop(driver, clock, storage, link, alert, fittings);
        ChannelCount = driver.ChannelCount != 0 ? driver.ChannelCount : throw new IOException(
            $"No ADS1299 answers: its ID reads 0x{driver.Id:X2}. Check its power, the SPI wires, and that PWDN and "
            + "RESET are high.");
    }

    public int ChannelCount { get; }

    /// <summary>Runs until it is cancelled, then ends the night properly.</summary>
    public void Run(CancellationToken cancellation)
    {
        if (KernelTime.IsSet)
        {
            _loop.SetWallTime(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        }

        _loop.PowerUp();
        while (!cancellation.IsCancellationRequested)
        {
            if (!_loop.Poll())
            {
                _clock.Wait(RestMicroseconds);
            }
        }

        _loop.EndNight();
    }

    private static T? Open<T>(int? pin, Func<int, T> open)
        where T : class
    {
        try
        {
            return pin is int number ? open(number) : null;
        }
        catch (Exception exception) when (exception is ArgumentException or InvalidOperationException)
        {
            throw new IOException($"GPIO {pin} cannot be used: {exception.Message} Check the pin options.", exception);
        }
    }
}

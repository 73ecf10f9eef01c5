using System.Device.Gpio;
using EdgeSpindle.Analysis;
using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Boards.Linux;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Nano.Tests.Boards;

public sealed class LinuxBoardTests : IDisposable
{
    private static readonly BoardPins Pins = new(DataReady: 26, Reset: 16, Alert: 5);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Linux)]
    public async Task A_host_flashes_it_through_the_pseudo_terminal_and_after_a_restart_it_records_by_itself()
    {
        await Serve(client =>
        {
            Assert.Equal((6, null), (client.Info.ConverterChannels, client.Info.RunningNight));
            client.Flash(ShippedModels.Image);
        });

        await Serve(client =>
        {
            Assert.True(SpinWait.SpinUntil(() => client.Refresh().NightLength > TimeSpan.Zero, 60_000));
            Assert.Equal(1, client.Info.RunningNight);
        });
    }

    [Fact]
    public void Without_a_converter_it_says_what_to_check()
    {
        var clock = new VirtualClock();
        (SimulatedAds1299 chip, ConverterPort port) = Connect(clock);
        chip.IsAbsent = true;

        IOException error = Assert.Throws<IOException>(
            () => new LinuxBoard(port, Pins, clock, new MemoryStorage(), null!));

        Assert.StartsWith("No ADS1299 answers: its ID reads 0x00.", error.Message);
    }

    private static (SimulatedAds1299, ConverterPort) Connect(IClock clock)
    {
        var chip = new SimulatedAds1299(SpiBus.ConverterSettings(0, 0), clock, channelCount: 6);
        var gpio = new GpioController(new SimulatedGpio(chip, Pins.DataReady, Pins.Reset!.Value));
        return (chip, new ConverterPort(chip, gpio));
    }

    // In real time, so that the chip also judges the system clock's waits.
    private async Task Serve(Action<BoardClient> host)
    {
        var clock = new SystemClock();
        (SimulatedAds1299 chip, ConverterPort port) = Connect(clock);
        using var storage = new FolderStorage(_folder["state"]);
        using var terminal = new PseudoTerminal(_folder["port"]);
        using var stop = new CancellationTokenSource();
        var board = new LinuxBoard(port, Pins, clock, storage, terminal);
        Task running = Task.Factory.StartNew(() => board.Run(stop.Token), TaskCreationOptions.LongRunning);
        try
        {
            using var client = BoardClient.Open(_folder["port"]);
            host(client);
        }
        finally
        {
            await stop.CancelAsync();
            await running;
            port.Dispose();
        }

        Assert.Empty(chip.Violations);
    }
}

using System.Device.Gpio;
using System.Device.Pwm;
using System.Device.Spi;
using System.IO.Ports;
using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Firmware;
using EdgeSpindle.Firmware.Ads1299;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;

namespace EdgeSpindle.Boards.Esp32S3;

public static class Program
{
    private const string Drive = @"I:\";

    // Three quarters of the 2 MiB file system of a module with 8 MB of flash; littlefs needs the rest to work in.
    private const int StorageBytes = 3 << 19;
    private const int PassesPerPanelPoll = 256;

    // The EEG takes half of the 7 MB heap. The rest takes the garbage of a night's log, so that the collector does not
    // run. Room is asked for beforehand, since running out of it crashes the interpreter.
    private const int EegSeconds = 10 * 3600, EegHeapBytes = 6_000_000;

    public static void Main()
    {
        Configuration.SetPinFunction(Pins.SpiClock, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(Pins.SpiMosi, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(Pins.SpiMiso, DeviceFunction.SPI1_MISO);
        Configuration.SetPinFunction(Pins.Unwired.Clock, DeviceFunction.SPI2_CLOCK);
        Configuration.SetPinFunction(Pins.Unwired.Mosi, DeviceFunction.SPI2_MOSI);
        Configuration.SetPinFunction(Pins.DataReady, DeviceFunction.SPI2_MISO);
        Configuration.SetPinFunction(Pins.HostTransmit, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(Pins.HostReceive, DeviceFunction.COM2_RX);
        Configuration.SetPinFunction(Pins.Sound, DeviceFunction.PWM1);

        var clock = new TimerClock();
        var gpio = new GpioController();
        var converter = Ads1299Driver.Create(
            new WordBus(SpiDevice.Create(SpiBus.ConverterSettings(busId: 1, Pins.ChipSelect))),
            new SampledPin(busId: 2),
            new ToggledPin(gpio, Pins.ConverterReset),
            clock);

        // Each event for received bytes would allocate.
        var port = new SerialPort("COM2") { ReceivedBytesThreshold = int.MaxValue };
        var loop = new MainLoop(
            converter,
            clock,
            new FlashStorage(Drive, StorageBytes),
            new UartLink(port, clock),
            new ToggledPin(gpio, Pins.Alert),
            new Fittings
            {
                Battery = new Cell(),
                Sounder = new PwmSounder(PwmChannel.CreateFromPin(Pins.Sound, PwmSounder.FrequencyHz, 0)),
                Journal = new FlashJournal(Drive),
                EegSeconds = GC.Run(compactHeap: false) > EegHeapBytes ? EegSeconds : 0,
                BeforeNight = () => GC.Run(compactHeap: false),
            });
        var panel = new Panel(
            loop,
            new WatchedPin(gpio, Pins.Button, PinMode.InputPullUp),
            new ToggledPin(gpio, Pins.StatusLight),
            clock);

        loop.PowerUp();
        while (true)
        {
            for (int pass = 0; pass < PassesPerPanelPoll; pass++)
            {
                loop.Poll();
            }

            panel.Poll();
        }
    }
}

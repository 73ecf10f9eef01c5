using System.Device.Gpio;
using System.Device.Spi;
using System.IO.Ports;
using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Firmware;
using EdgeSpindle.Firmware.Ads1299;
using nanoFramework.Hardware.Esp32;

namespace EdgeSpindle.Boards.Esp32S3;

public static class Program
{
    // Three quarters of the 2 MiB file system of a module with 8 MB of flash; littlefs needs the rest to work in.
    private const int StorageBytes = 3 << 19;
    private const int PassesPerPanelPoll = 256;

    public static void Main()
    {
        Configuration.SetPinFunction(Pins.SpiClock, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(Pins.SpiMosi, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(Pins.SpiMiso, DeviceFunction.SPI1_MISO);
        Configuration.SetPinFunction(Pins.HostTransmit, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(Pins.HostReceive, DeviceFunction.COM2_RX);

        var clock = new TimerClock();
        var gpio = new GpioController();
        var converter = new Ads1299Driver(
            new SpiBus(SpiDevice.Create(SpiBus.ConverterSettings(busId: 1, Pins.ChipSelect))),
            new InputPin(gpio, Pins.DataReady),
            new OutputPin(gpio, Pins.ConverterReset),
            clock);
        var loop = new MainLoop(
            converter,
            clock,
            new FlashStorage(@"I:\", StorageBytes),
            new UartLink(new SerialPort("COM2"), clock),
            new OutputPin(gpio, Pins.Alert));
        var panel = new Panel(
            loop, new InputPin(gpio, Pins.Button, PinMode.InputPullUp), new OutputPin(gpio, Pins.StatusLight), clock);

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

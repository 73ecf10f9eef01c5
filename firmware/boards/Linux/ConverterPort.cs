using System.Device.Gpio;
using System.Device.Spi;
using EdgeSpindle.Boards.Adapters;
using Iot.Device.Ft232H;

namespace EdgeSpindle.Boards.Linux;

/// <summary>The bus and the pins that reach the converter. Disposing closes them.</summary>
public sealed class ConverterPort(SpiDevice spi, GpioController gpio, IDisposable? adapter = null) : IDisposable
{
    /// <summary>D3, the first pin after SCLK, MOSI and MISO.</summary>
    public const int Ft232hChipSelect = 3;

    public SpiDevice Spi => spi;

    public GpioController Gpio => gpio;

    /// <summary>The computer's own SPI bus and GPIO header.</summary>
    public static ConverterPort OpenHeader(int bus, int chipSelect)
    {
        string path = $"/dev/spidev{bus}.{chipSelect}";
        return File.Exists(path)
            ? new ConverterPort(SpiDevice.Create(SpiBus.ConverterSettings(bus, chipSelect)), OpenGpio())
            : throw new IOException(
                $"{path} does not exist. Enable SPI (raspi-config on a Raspberry Pi), or give --spi-bus.");
    }

    /// <summary>The first FT232H on USB.</summary>
    public static ConverterPort OpenFt232h(int chipSelect)
    {
        try
        {
            Ft232HDevice adapter = Ft232HDevice.GetFt232H().FirstOrDefault()
                ?? throw new IOException("No FT232H is found. Plug it in; on Linux, also unload the module ftdi_sio.");
            SpiDevice spi = adapter.CreateSpiDevice(SpiBus.ConverterSettings(0, chipSelect));
            return new ConverterPort(spi, adapter.CreateGpioController(), adapter);
        }
        catch (DllNotFoundException exception)
        {
            throw new IOException("FTDI's D2XX driver is not found. Install it as ftd2xx (libftd2xx.so).", exception);
        }
        catch (ArgumentException exception)
        {
            throw new IOException($"Pin {chipSelect} cannot be the FT232H's chip select. Use 3 to 15.", exception);
        }
    }

    public void Dispose()
    {
        gpio.Dispose();
        spi.Dispose();
        adapter?.Dispose();
    }

    private static GpioController OpenGpio()
    {
        try
        {
            return new GpioController();
        }
        catch (Exception exception) when (exception is NotSupportedException or DllNotFoundException)
        {
            throw new IOException(
                $"GPIO cannot be opened: {exception.Message} On a Raspberry Pi 5, install libgpiod.", exception);
        }
    }
}

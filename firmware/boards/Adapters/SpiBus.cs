using System.Device.Spi;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>An <see cref="SpiDevice"/> as the firmware's bus.</summary>
public sealed class SpiBus(SpiDevice device) : ISpiBus
{
    /// <summary>The connection that the ADS1299 needs.</summary>
    public static SpiConnectionSettings ConverterSettings(int busId, int chipSelect) => new(busId, chipSelect)
    {
        Mode = SpiMode.Mode1,
        ClockFrequency = Ads1299Driver.SpiClockHz,
        DataBitLength = 8,
        DataFlow = DataFlow.MsbFirst,
    };

    public void Transfer(byte[] write, byte[] read) => device.TransferFullDuplex(write, read);
}

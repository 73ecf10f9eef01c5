using System.Device.Spi;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Esp32S3;

/// <summary>
/// An input that is polled all night. Every way to read a GPIO allocates, so the pin is the MISO of an SPI bus that
/// goes nowhere else: a word read from it is all ones or all zeros.
/// </summary>
internal sealed class SampledPin(int busId) : IInputPin
{
    private readonly SpiDevice _bus = SpiDevice.Create(new SpiConnectionSettings(busId, -1)
    {
        ClockFrequency = 8_000_000,
    });

    private readonly ushort[] _nothing = new ushort[1], _levels = new ushort[1];

    public bool IsHigh
    {
        get
        {
            _bus.TransferFullDuplex(_nothing, _levels);
            return _levels[0] != 0;
        }
    }
}

using System.Device.Spi;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Esp32S3;

/// <summary>The converter's bus. The ESP32 sends words as they lie in memory, which is low byte first.</summary>
internal sealed class WordBus(SpiDevice device) : IWordBus
{
    public void Transfer(ushort[] write, ushort[] read) => device.TransferFullDuplex(write, read);
}

namespace EdgeSpindle.Firmware.Hardware;

/// <summary>One chip on an SPI bus, two bytes at a time: nanoFramework allocates for a transfer of bytes.</summary>
public interface IWordBus
{
    /// <summary>As <see cref="ISpiBus.Transfer"/>. The low byte of each word goes first.</summary>
    void Transfer(ushort[] write, ushort[] read);
}

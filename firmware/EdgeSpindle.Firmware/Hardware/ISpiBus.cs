namespace EdgeSpindle.Firmware.Hardware;

/// <summary>One chip on an SPI bus.</summary>
public interface ISpiBus
{
    /// <summary>Exchanges two whole arrays of equal length, with chip select low throughout.</summary>
    void Transfer(byte[] write, byte[] read);
}

using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>The driver's transfers on a bus that takes bytes.</summary>
internal sealed class WordsAsBytes : IWordBus
{
    private readonly ISpiBus _bus;
    private readonly byte[][] _writes = new byte[ConverterBus.MostWords + 1][];
    private readonly byte[][] _reads = new byte[ConverterBus.MostWords + 1][];

    public WordsAsBytes(ISpiBus bus)
    {
        _bus = bus;
        for (int words = 1; words < _writes.Length; words++)
        {
            _writes[words] = new byte[2 * words];
            _reads[words] = new byte[2 * words];
        }
    }

    public void Transfer(ushort[] write, ushort[] read)
    {
        byte[] sent = _writes[write.Length], received = _reads[write.Length];
        for (int i = 0; i < write.Length; i++)
        {
            sent[2 * i] = (byte)write[i];
            sent[(2 * i) + 1] = (byte)(write[i] >> 8);
        }

        _bus.Transfer(sent, received);
        for (int i = 0; i < read.Length; i++)
        {
            read[i] = (ushort)(received[2 * i] | (received[(2 * i) + 1] << 8));
        }
    }
}

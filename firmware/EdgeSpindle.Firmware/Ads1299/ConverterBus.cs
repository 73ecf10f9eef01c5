using System;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>
/// Commands and registers as whole words that end in at least one spare zero. The chip needs chip select low for four
/// of its clock periods after the last byte that counts, and nanoFramework raises it at once.
/// </summary>
internal sealed class ConverterBus
{
    /// <summary>Enough for a frame of eight channels.</summary>
    public const int MostWords = 15;

    private readonly IWordBus _bus;
    private readonly ushort[][] _writes = new ushort[MostWords + 1][];
    private readonly ushort[][] _reads = new ushort[MostWords + 1][];

    public ConverterBus(IWordBus bus)
    {
        _bus = bus;
        for (int words = 1; words <= MostWords; words++)
        {
            _writes[words] = new ushort[words];
            _reads[words] = new ushort[words];
        }
    }

    public static int WordsFor(int bytes) => (bytes / 2) + 1;

    /// <param name="write">What to send.</param>
    /// <param name="read">Gets as many bytes; null if they mean nothing.</param>
    public void Transfer(byte[] write, byte[]? read)
    {
        ushort[] sent = _writes[WordsFor(write.Length)], received = _reads[sent.Length];
        Array.Clear(sent, 0, sent.Length);
        for (int i = 0; i < write.Length; i++)
        {
            sent[i >> 1] = (ushort)(sent[i >> 1] | (write[i] << (8 * (i & 1))));
        }

        _bus.Transfer(sent, received);
        for (int i = 0; read != null && i < read.Length; i++)
        {
            read[i] = (byte)(received[i >> 1] >> (8 * (i & 1)));
        }
    }
}

namespace EdgeSpindle.Core.Stages;

/// <summary>
/// An epoch's <see cref="WaveletTree"/> measures in one byte each, small enough for a night's log: energies in
/// eighths of a doubling above 1 µV², entropies in 32nds of a bit above 3 bits. Both saturate.
/// </summary>
public static class CoarseMeasures
{
    /// <summary>Writes the two bytes of one band.</summary>
    public static void Write(int band, int[] measures, byte[] coarse)
    {
        coarse[band] = Saturate(measures[band] >> 7);
        coarse[WaveletTree.Bands + band] = Saturate((measures[WaveletTree.Bands + band] >> 5) - (3 * 32));
    }

    private static byte Saturate(int value) => (byte)(value < 0 ? 0 : value > 255 ? 255 : value);
}

namespace EdgeSpindle.Core;

/// <summary>
/// CRC-32 as in zlib, computed in signed arithmetic because nanoFramework mishandles unsigned values. About 27 IL
/// instructions per byte.
/// </summary>
public static class Crc32
{
    private const int ReflectedPolynomial = -0x12477CE0; // 0xEDB88320
    private static readonly int[] Table = BuildTable();

    /// <summary>The checksum of a range, continuing from the checksum of what came before it (0 at first).</summary>
    public static int Append(int crc, byte[] bytes, int offset, int count)
    {
        int[] table = Table;
        int state = ~crc;
        for (int end = offset + count; offset < end; offset++)
        {
            state = table[(state ^ bytes[offset]) & 0xFF] ^ ((state >> 8) & 0xFFFFFF);
        }

        return ~state;
    }

    private static int[] BuildTable()
    {
        int[] table = new int[256];
        for (int i = 0; i < table.Length; i++)
        {
            int value = i;
            for (int bit = 0; bit < 8; bit++)
            {
                value = ((value >> 1) & int.MaxValue) ^ (ReflectedPolynomial & -(value & 1));
            }

            table[i] = value;
        }

        return table;
    }
}

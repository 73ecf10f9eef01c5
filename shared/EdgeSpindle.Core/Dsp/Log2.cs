namespace EdgeSpindle.Core.Dsp;

/// <summary>Base-two logarithms in Q10, from a table. Every feature is in these units.</summary>
public static class Log2
{
    /// <summary>The fractional bits of a logarithm.</summary>
    public const int FractionBits = 10;

    /// <summary>A doubling.</summary>
    public const int One = 1 << FractionBits;

    /// <summary>The entries in <see cref="Table"/>.</summary>
    public const int TableLength = 512;

    /// <summary>Logarithms of 0 (taken as 1) to 511, for loops too hot to call <see cref="Of"/>.</summary>
    internal static readonly short[] Table = BuildTable();

    /// <summary>The logarithm of 0 (taken as 1) to 2^62, within 0.008.</summary>
    public static int Of(long value)
    {
        int whole = 0;
        while (value >= TableLength << 6)
        {
            value >>= 6;
            whole += 6 * One;
        }

        // Two bits at a time are rounded off, (rest + 2) >> 2, until the rest fits the table. These are one, two and
        // three such steps in one; a loop would cost twice as much.
        int rest = (int)value;
        return rest switch
        {
            < TableLength => whole + Table[rest],
            < 2046 => whole + (2 * One) + Table[(rest + 2) >> 2],
            < 8182 => whole + (4 * One) + Table[(rest + 10) >> 4],
            < 32726 => whole + (6 * One) + Table[(rest + 42) >> 6],
            _ => whole + (15 * One),
        };
    }

    private static short[] BuildTable()
    {
        short[] table = new short[TableLength];
        for (int i = 2; i < TableLength; i++)
        {
            int log = 0;
            while (i >> (log + 1) != 0)
            {
                log++;
            }

            // Squaring the Q28 mantissa doubles its logarithm and so yields one bit; the last is for rounding.
            long mantissa = (long)i << (28 - log);
            for (int bit = 0; bit <= FractionBits; bit++)
            {
                mantissa = (mantissa * mantissa) >> 28;
                int carry = (int)(mantissa >> 29);
                mantissa >>= carry;
                log = (log << 1) + carry;
            }

            table[i] = (short)((log + 1) >> 1);
        }

        return table;
    }
}

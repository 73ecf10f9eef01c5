namespace EdgeSpindle.Core.Dsp;

/// <summary>Negative powers of two, from a table: the Gaussian kernel and the confidence use them.</summary>
public static class Exp2
{
    /// <summary>The fractional bits of the exponent.</summary>
    public const int ExponentBits = 8;

    /// <summary>The fractional bits of the result.</summary>
    public const int ResultBits = 12;

    private const int Steps = 1 << ExponentBits;
    private const int TableBits = 14;
    private static readonly short[] Table = BuildTable();

    /// <summary>2^-x for x of 0 or more, within 1 in the last place.</summary>
    public static int OfNegative(int exponentQ8) => exponentQ8 > (ResultBits + 1) << ExponentBits
        ? 0
        : ((Table[exponentQ8 & (Steps - 1)] >> (exponentQ8 >> ExponentBits)) + 2) >> (TableBits - ResultBits);

    private static short[] BuildTable()
    {
        const int StepQ30 = 1_070_838_486; // 2^(-1/256)
        short[] table = new short[Steps];
        long powerQ30 = 1 << 30;
        for (int i = 0; i < Steps; i++)
        {
            table[i] = (short)((powerQ30 + (1 << (29 - TableBits))) >> (30 - TableBits));
            powerQ30 = (powerQ30 * StepQ30) >> 30;
        }

        return table;
    }
}

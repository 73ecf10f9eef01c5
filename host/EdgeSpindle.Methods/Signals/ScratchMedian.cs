namespace EdgeSpindle.Methods.Signals;

/// <summary>The exact median of a long series, by counting: floats from zero up sort as their bits do.</summary>
public static class ScratchMedian
{
    private const int DigitBits = 16;

    /// <summary>Of the finite values, of which none is negative; 0 if there are none.</summary>
    public static float Of(ScratchSeries series)
    {
        int[] upper = Count(series, bits => bits >> DigitBits);
        int count = upper.Sum();
        return count == 0 ? 0 : (Ranked((count - 1) / 2) + Ranked(count / 2)) / 2;

        float Ranked(int rank)
        {
            int high = Digit(upper, ref rank);
            int[] lower = Count(series, bits => bits >> DigitBits == high ? (ushort)bits : null);
            return BitConverter.Int32BitsToSingle((high << DigitBits) | Digit(lower, ref rank));
        }
    }

    private static int[] Count(ScratchSeries series, Func<int, int?> digitOf)
    {
        int[] counts = new int[1 << DigitBits];
        foreach ((_, Memory<float> values) in series.Blocks(..))
        {
            foreach (float value in values.Span)
            {
                if (float.IsFinite(value) && digitOf(BitConverter.SingleToInt32Bits(Math.Abs(value))) is { } digit)
                {
                    counts[digit]++;
                }
            }
        }

        return counts;
    }

    /// <summary>The digit that holds a rank, which becomes the rank among the values with that digit.</summary>
    private static int Digit(int[] counts, ref int rank)
    {
        int digit = 0;
        while (rank >= counts[digit])
        {
            rank -= counts[digit++];
        }

        return digit;
    }
}

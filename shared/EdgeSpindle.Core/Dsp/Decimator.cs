using System;

namespace EdgeSpindle.Core.Dsp;

/// <summary>
/// From 250 Hz to 100 Hz: five samples in, two out. A 47-tap least-squares low-pass at 500 Hz, split into its two
/// phases: flat to 30 Hz, -2 dB at 35 Hz, with nulls at 50 and 60 Hz for mains hum. Each phase sums to exactly
/// 2^15, so an electrode offset leaves no ripple. Input within ±2^29, 64-bit products: cannot overflow.
/// </summary>
public sealed class Decimator
{
    /// <summary>Samples that go in for each pair that comes out.</summary>
    public const int BlockSamples = 5;

    /// <summary>Output sample j stands for the input at index (5 j - this) / 2.</summary>
    public const int DelayHalfSamples = 19;

    /// <summary>The fractional bits of the output.</summary>
    public const int FractionBits = 15;

    /// <summary>Where the next block goes in <see cref="Window"/>.</summary>
    public const int BlockOffset = 21;

    /// <summary>Past input, then room for a block. The caller fills it in place, which saves a call a sample.</summary>
    public int[] Window { get; } = new int[BlockOffset + BlockSamples];

    /// <summary>The earlier output of the last block.</summary>
    public long First { get; private set; }

    /// <summary>The later output of the last block.</summary>
    public long Second { get; private set; }

    /// <summary>
    /// Makes the past equal to the block's first sample, so that an offset causes no step at the start.
    /// </summary>
    public void Prime()
    {
        int[] x = Window;
        for (int known = 1; known <= BlockOffset; known *= 2)
        {
            int count = known * 2 <= BlockOffset ? known : BlockOffset + 1 - known;
            Array.Copy(x, BlockOffset + 1 - count, x, BlockOffset + 1 - known - count, count);
        }
    }

    /// <summary>Filters the block in <see cref="Window"/> and makes room for the next.</summary>
    public void Filter()
    {
        // Unrolled and folded about the centre tap: a loop would cost three times as much.
        int[] x = Window;
        First = ((x[0] + x[23]) * -225L) - ((x[1] + x[22]) * 290L) + ((x[2] + x[21]) * 88L)
            + ((x[3] + x[20]) * 667L) + ((x[4] + x[19]) * 834L) + ((x[5] + x[18]) * 183L)
            - ((x[6] + x[17]) * 1126L) - ((x[7] + x[16]) * 2062L) - ((x[8] + x[15]) * 1055L)
            + ((x[9] + x[14]) * 2448L) + ((x[10] + x[13]) * 6941L) + ((x[11] + x[12]) * 9981L);
        Second = ((x[3] + x[25]) * -336L) - ((x[4] + x[24]) * 183L) + ((x[5] + x[23]) * 368L)
            + ((x[6] + x[22]) * 823L) + ((x[7] + x[21]) * 609L) - ((x[8] + x[20]) * 436L)
            - ((x[9] + x[19]) * 1740L) - ((x[10] + x[18]) * 1878L) + ((x[11] + x[17]) * 439L)
            + ((x[12] + x[16]) * 4733L) + ((x[13] + x[15]) * 8784L) + (x[14] * 10402L);
        Array.Copy(x, BlockSamples, x, 0, BlockOffset);
    }
}

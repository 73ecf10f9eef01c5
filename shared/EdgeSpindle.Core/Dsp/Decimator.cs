using System;

namespace EdgeSpindle.Core.Dsp;

/// <summary>
/// From 250 Hz to 100 Hz: five samples in, two out. A 21-tap least-squares low-pass at 500 Hz, split into its two
/// phases, has nulls at 50 and 60 Hz for mains hum. So short a filter droops; a pair of poles at 32 Hz, run at the
/// output rate, makes the whole flat to 30 Hz. Each phase sums to exactly 2^16 and the poles halve a constant, so an
/// electrode offset leaves no ripple. Input within ±2^29, 64-bit products: cannot overflow.
/// </summary>
public sealed class Decimator
{
    /// <summary>Samples that go in for each pair that comes out.</summary>
    public const int BlockSamples = 5;

    /// <summary>In the sigma band, output sample j stands for the input at index (5 j - this) / 2.</summary>
    public const int DelayHalfSamples = 3;

    /// <summary>The fractional bits of the output.</summary>
    public const int FractionBits = 15;

    /// <summary>Where the next block goes in <see cref="Window"/>.</summary>
    public const int BlockOffset = 8;

    private readonly int[] _window = new int[BlockOffset + BlockSamples];

    // The last outputs. They are fields for the front end, which cannot spare two calls a block.
    internal long Earlier, Later;

    /// <summary>Past input, then room for a block. The caller fills it in place, which saves a call a sample.</summary>
    public int[] Window => _window;

    /// <summary>The earlier output of the last block.</summary>
    public long First => Earlier;

    /// <summary>The later output of the last block.</summary>
    public long Second => Later;

    /// <summary>
    /// Makes the past equal to the block's first sample, so that an offset causes no step at the start.
    /// </summary>
    public void Prime()
    {
        int level = _window[BlockOffset];
        for (int i = 0; i < BlockOffset; i++)
        {
            _window[i] = level;
        }

        Earlier = Later = (long)level << FractionBits;
    }

    /// <summary>Filters the block in <see cref="Window"/> and makes room for the next.</summary>
    public void Filter()
    {
        // Unrolled and folded about the centre tap: a loop would cost three times as much.
        int[] x = _window;
        Earlier = ((x[0] + x[10]) * 529L) + ((x[1] + x[9]) * 2208L) + ((x[2] + x[8]) * 4813L)
            + ((x[3] + x[7]) * 8282L) + ((x[4] + x[6]) * 10853L) + (x[5] * 12166L)
            - (((Later * 9) + (Earlier * 7)) >> 4);
        Later = ((x[3] + x[12]) * 1356L) + ((x[4] + x[11]) * 3344L) + ((x[5] + x[10]) * 6692L)
            + ((x[6] + x[9]) * 9584L) + ((x[7] + x[8]) * 11792L)
            - (((Earlier * 9) + (Later * 7)) >> 4);
        Array.Copy(x, BlockSamples, x, 0, BlockOffset);
    }
}

using EdgeSpindle.Core;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware;

/// <summary>How fast this board is.</summary>
internal static class Pace
{
    // A checksum of so many bytes takes about as long as the detector's longer slices, with the pass around them.
    private const int SliceBytes = 64;

    /// <summary>The least of a few tries, since one may be interrupted.</summary>
    public static int MeasureSliceUs(IClock clock)
    {
        byte[] bytes = new byte[SliceBytes];
        long least = int.MaxValue;
        for (int trial = 0; trial < 4; trial++)
        {
            long startUs = clock.Microseconds;
            Crc32.Append(0, bytes, 0, bytes.Length);
            long us = clock.Microseconds - startUs;
            least = us < least ? us : least;
        }

        return (int)least;
    }
}

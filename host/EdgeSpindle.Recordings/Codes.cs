using System.Numerics;
using System.Runtime.CompilerServices;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Between microvolts and ADS1299 codes. The simulated chip and file analysis share this rounding.</summary>
public static class Codes
{
    /// <summary>The code for a voltage, clipped at full scale as the chip does.</summary>
    public static int FromMicrovolts(double microvolts, int gain = Sampling.Gain) => (int)Math.Clamp(
        Math.Round(microvolts * (1 / MicrovoltsPerCode(gain))), -Sampling.FullScaleCode, Sampling.FullScaleCode - 1);

    /// <summary>The codes for many voltages at gain 24, each as the single conversion gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FromMicrovolts(ReadOnlySpan<double> microvolts, Span<int> codes)
    {
        int index = 0;
        for (; index <= microvolts.Length - Vector<int>.Count; index += Vector<int>.Count)
        {
            Vector<long> low = Convert(new Vector<double>(microvolts[index..]));
            Vector<long> high = Convert(new Vector<double>(microvolts[(index + Vector<double>.Count)..]));
            Vector.Narrow(low, high).CopyTo(codes[index..]);
        }

        for (; index < microvolts.Length; index++)
        {
            codes[index] = FromMicrovolts(microvolts[index]);
        }

        // Adding 1.5 x 2^52 rounds to even and leaves the integer in the low bits, on every processor.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<long> Convert(Vector<double> values) => Vector.AsVectorInt64(Vector.ClampNative(
            values * (1 / ((double)Sampling.FullScaleUv / Sampling.FullScaleCode)),
            new Vector<double>(-Sampling.FullScaleCode),
            new Vector<double>(Sampling.FullScaleCode - 1)) + new Vector<double>(3L << 51));
    }

    /// <summary>The size of one code.</summary>
    public static double MicrovoltsPerCode(int gain = Sampling.Gain) =>
        (double)Sampling.FullScaleUv * Sampling.Gain / gain / Sampling.FullScaleCode;
}

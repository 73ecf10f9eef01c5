using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.Signals;

/// <summary>Measures of a short stretch of samples.</summary>
public static class Waveform
{
    public static int SignChanges(ReadOnlySpan<float> values)
    {
        int changes = 0;
        for (int i = 1; i < values.Length; i++)
        {
            changes += values[i - 1] < 0 != values[i] < 0 ? 1 : 0;
        }

        return changes;
    }

    /// <summary>With n - 1 in the denominator.</summary>
    public static float Variance(ReadOnlySpan<float> samples) =>
        MathF.Pow(TensorPrimitives.StdDev(samples), 2) * samples.Length / (samples.Length - 1);

    /// <summary>The largest x[n]² - x[n-1] x[n+1]. The first and last samples serve only as neighbours.</summary>
    public static float PeakTeagerEnergy(ReadOnlySpan<float> samples)
    {
        float peak = float.NegativeInfinity;
        for (int i = 1; i < samples.Length - 1; i++)
        {
            peak = float.MaxNative(peak, (samples[i] * samples[i]) - (samples[i - 1] * samples[i + 1]));
        }

        return peak;
    }

    /// <summary>
    /// Lempel and Ziv's count of 1976, for the samples as bits that say "above the median": the words that the
    /// sequence falls into, when each ends as soon as it cannot be copied from an earlier start.
    /// </summary>
    public static int LempelZivWords(ReadOnlySpan<float> samples)
    {
        Span<float> sorted = stackalloc float[samples.Length];
        samples.CopyTo(sorted);
        sorted.Sort();
        float median = sorted[(samples.Length - 1) / 2];
        Span<byte> bits = stackalloc byte[samples.Length];
        for (int i = 0; i < bits.Length; i++)
        {
            bits[i] = (byte)(samples[i] > median ? 1 : 0);
        }

        int words = 0;
        for (int start = 0; start < bits.Length; words++)
        {
            int copied = 0;
            for (int from = 0; from < start; from++)
            {
                // Only a source that also matches at the end of the best so far can be longer.
                if (start + copied < bits.Length && bits[from + copied] == bits[start + copied])
                {
                    copied = Math.Max(copied, bits[from..].CommonPrefixLength(bits[start..]));
                }
            }

            start += copied + 1;
        }

        return words;
    }
}

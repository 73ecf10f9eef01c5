using System.Numerics.Tensors;
using EdgeSpindle.Analysis;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>K-complexes in a segment of high kurtosis: a negative wave that stands out, then a positive one.</summary>
internal static class KComplexFinder
{
    public const double LeastUv = 75;

    /// <summary>In samples. Few windows cover a segment's ends, so its components are not trusted there.</summary>
    public const int Margin = Separation.Window / 2;

    public const int LongestSamples = 5 * Separation.RateHz / 2;

    private const int ShortestSamples = Separation.RateHz / 2;
    private const double MostUv = 500;

    // Against the root mean square of the segment. A wave in a train reaches 1.4.
    private const double LeastDepth = 2.5;

    // A trough that the signal only recovers from is an electrode or an eye.
    private const double LeastPeakOfDepth = 0.25;

    /// <param name="waves">Of the segment.</param>
    /// <param name="first">Its first sample in the recording.</param>
    public static List<KComplex> Find(Separation waves, int first)
    {
        List<KComplex> found = [];
        double[] slow = waves.HoldsTransient ? waves.Series(SsaWave.KComplex, SsaWave.Delta) : [];
        double rootMeanSquare = Math.Sqrt(slow.Sum(sample => sample * sample) / slow.Length);
        int[] crossings =
        [
            .. Enumerable.Range(0, slow.Length)
                .Where(n => n >= Margin && n < slow.Length - Margin && slow[n - 1] < 0 != slow[n] < 0),
        ];
        foreach ((int start, int rise, int end) in crossings.Zip(crossings.Skip(1), crossings.Skip(2)))
        {
            int trough = start + TensorPrimitives.IndexOfMin<double>(slow.AsSpan(start..rise));
            double depthUv = -slow[trough], peakUv = TensorPrimitives.Max<double>(slow.AsSpan(rise..end));
            if (depthUv >= LeastDepth * rootMeanSquare && peakUv >= LeastPeakOfDepth * depthUv
                && depthUv + peakUv is >= LeastUv and <= MostUv
                && end - start is >= ShortestSamples and <= LongestSamples)
            {
                found.Add(
                    new KComplex(Seconds(start), Seconds(trough), Seconds(end), depthUv + peakUv, waves.Kurtosis));
            }
        }

        return found;

        double Seconds(int sample) => Math.Round((double)(first + sample) / Separation.RateHz, 3);
    }

    /// <summary>In time order, and once where segments that overlap have found the same.</summary>
    public static List<KComplex> Merge(IEnumerable<KComplex> found)
    {
        List<KComplex> merged = [];
        foreach (KComplex next in found.OrderBy(one => one.TroughS))
        {
            if (merged is not [.., KComplex last] || next.TroughS >= last.EndS)
            {
                merged.Add(next);
            }
        }

        return merged;
    }
}

using System.Numerics;
using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>Finds slow waves by their durations and amplitudes, with the limits that are YASA's defaults.</summary>
internal static class SlowWaveFinder
{
    /// <summary>How far from a trough sigma activity counts as belonging to the wave.</summary>
    public const double CouplingRadiusS = 1;

    private const int Radius = (int)(CouplingRadiusS * WaveBands.RateHz);

    // The longest wave is 2.5 s, so one with its trough in the epoch lies within this many samples of it.
    private const int Reach = 3 * WaveBands.RateHz;

    /// <summary>The waves whose trough lies in the window's epoch.</summary>
    public static IEnumerable<SlowWave> InEpoch(WaveBands bands)
    {
        const int First = EpochWindow.Margin / 2;
        const int End = First + Sampling.EpochSamples / 2;
        Complex[] slow = bands.Slow;
        List<int> crossings = Crossings(slow, First - Reach, End + Reach);
        for (int c = 0; c + 2 < crossings.Count; c++)
        {
            (int start, int middle, int end) = (crossings[c], crossings[c + 1], crossings[c + 2]);
            int trough = Extreme(slow, start, middle, sign: -1);
            double depthUv = -slow[trough].Real;
            double heightUv = slow[Extreme(slow, middle, end, sign: 1)].Real;
            if (trough is >= First and < End
                && (double)(middle - start) / WaveBands.RateHz is > 0.3 and < 1.5
                && (double)(end - middle) / WaveBands.RateHz is > 0.1 and < 1
                && depthUv is >= 40 and <= 200
                && heightUv is >= 10 and <= 150
                && depthUv + heightUv is > 75 and < 350)
            {
                int sigmaPeak = LargestEnvelope(bands.Sigma, trough);
                yield return new SlowWave(
                    bands.TimeS(start),
                    bands.TimeS(trough),
                    bands.TimeS(end),
                    depthUv + heightUv,
                    bands.TimeS(sigmaPeak),
                    double.RadiansToDegrees(slow[sigmaPeak].Phase))
                {
                    ChancePhase = MeanPhase(slow, trough),
                };
            }
        }
    }

    /// <summary>Where the filtered signal is lowest (sign -1) or highest (sign 1).</summary>
    public static int Extreme(Complex[] band, int from, int to, int sign)
    {
        int best = from;
        for (int i = from + 1; i < to; i++)
        {
            best = sign * band[i].Real > sign * band[best].Real ? i : best;
        }

        return best;
    }

    private static List<int> Crossings(Complex[] band, int from, int to)
    {
        List<int> crossings = [];
        for (int i = from; i < to; i++)
        {
            if (band[i].Real < 0 != band[i - 1].Real < 0)
            {
                crossings.Add(i);
            }
        }

        return crossings;
    }

    private static int LargestEnvelope(Complex[] band, int centre)
    {
        int best = centre - Radius;
        for (int i = best + 1; i <= centre + Radius; i++)
        {
            best = Power(band[i]) > Power(band[best]) ? i : best;
        }

        return best;
    }

    private static Complex MeanPhase(Complex[] band, int centre)
    {
        Complex sum = 0;
        foreach (Complex value in band.AsSpan(centre - Radius, 2 * Radius + 1))
        {
            sum += value / Math.Sqrt(Power(value));
        }

        return sum / (2 * Radius + 1);
    }

    private static double Power(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;
}

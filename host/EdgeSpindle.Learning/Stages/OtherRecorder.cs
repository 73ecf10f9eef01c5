using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Stages;
using MathNet.Numerics.Distributions;

namespace EdgeSpindle.Learning.Stages;

/// <summary>
/// A night's wavelet measures as a random other recorder and montage would have given them: with spectral tilt,
/// uneven bands, another high-pass corner, a narrower bandwidth, and another contrast between the stages, which
/// differ most over the forehead. Training on such copies keeps the model from leaning on what one amplifier happens
/// to do. Gain needs no copy, since no input shows it. All spreads are in doublings of energy.
/// </summary>
internal static class OtherRecorder
{
    private const int Bands = WaveletTree.Bands;
    private const int D2 = Bands - 2;
    private const int D1 = Bands - 1;

    // The share of d2's energy that the short wavelet filter leaks into d1, whatever the recorder's bandwidth.
    private const double Leakage = 0.06;

    // Of the copies, this share has a reference electrode that picks up the heart.
    private const double EcgShare = 0.25;

    public static int[]?[] Copy(IReadOnlyList<int[]?> night, Random random)
    {
        double highestBandGain = random.NextDouble() < 0.8 ? Math.Pow(2, -5.8 * random.NextDouble()) : 1;
        int[]?[] copy = [.. night.Select(measures => measures is null ? null : Narrow(measures, highestBandGain))];
        int[][] usable = [.. copy.OfType<int[]>()];
        double tilt = Normal.Sample(random, 0, 0.05);
        double logContrast = Normal.Sample(random, -0.2, 0.2);
        for (int band = 0; band < Bands && usable.Length > 0; band++)
        {
            double highPass = band == 0 ? Normal.Sample(random, -0.4, 1.3) : 0;
            int offset = ToLog((tilt * (band - (D1 / 2.0))) + highPass + Normal.Sample(random, 0, 0.15));
            int entropyOffset = ToLog(Normal.Sample(random, 0, 0.05));
            double contrast = Math.Exp(Normal.Sample(random, logContrast, 0.1));
            double mean = usable.Average(measures => measures[band]);
            foreach (int[] measures in usable)
            {
                measures[band] = offset + (int)Math.Round(mean + (contrast * (measures[band] - mean)));
                measures[Bands + band] += entropyOffset;
            }
        }

        if (usable.Length > 0 && random.NextDouble() < EcgShare)
        {
            FaintEcg.AddTo(usable, random);
        }

        return copy;
    }

    private static int[] Narrow(int[] measures, double highestBandGain)
    {
        int[] changed = [.. measures];
        double leaked = Math.Min(1, Leakage * Math.Pow(2, (double)(measures[D2] - measures[D1]) / Log2.One));
        changed[D1] += ToLog(Math.Log2(leaked + (highestBandGain * (1 - leaked))));
        return changed;
    }

    private static int ToLog(double doublings) => (int)Math.Round(doublings * Log2.One);
}

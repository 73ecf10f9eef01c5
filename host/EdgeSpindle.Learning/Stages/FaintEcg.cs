using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Learning.Stages;

/// <summary>
/// Adds to a night's wavelet measures a heartbeat too faint for the detector to subtract, or what it leaves of a
/// larger one. That is the same energy in every epoch, in few coefficients, and would otherwise pass for wake.
/// </summary>
internal static class FaintEcg
{
    private const int D2 = WaveletTree.Bands - 2;

    // A QRS complex's energy in a5 to d1, against that in d2.
    private static readonly double[] Spectrum = [0.1, 0.15, 0.4, 1, 1, 0.25];

    public static void AddTo(int[][] night, Random random)
    {
        // In doublings, against the night's d2; in bits, for 30 beats of about two coefficients each.
        double energy = (night.Average(measures => measures[D2]) / Log2.One) - (3.5 * random.NextDouble());
        double entropy = 5.5 + random.NextDouble();
        for (int band = 0; band < WaveletTree.Bands; band++)
        {
            double heart = Spectrum[band] * Math.Pow(2, energy + random.NextDouble() - 0.5);
            foreach (int[] measures in night)
            {
                double total = Math.Pow(2, (double)measures[band] / Log2.One) + heart, share = heart / total;
                double own = (double)measures[WaveletTree.Bands + band] / Log2.One;
                double mixed = (share * (entropy - Math.Log2(share))) + ((1 - share) * (own - Math.Log2(1 - share)));
                measures[band] = (int)Math.Round(Math.Log2(total) * Log2.One);
                measures[WaveletTree.Bands + band] = (int)Math.Round(Math.Min(own, mixed) * Log2.One);
            }
        }
    }
}

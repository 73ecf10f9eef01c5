using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Stages;
using MathNet.Numerics.Distributions;

namespace EdgeSpindle.Learning.Stages;

/// <summary>
/// A random change of recorder and montage, applied to wavelet measures: gain, spectral tilt, uneven bands, another
/// high-pass corner and a narrower bandwidth. Training on such copies keeps the model from leaning on what one
/// amplifier happens to do. All spreads are in doublings of energy.
/// </summary>
internal sealed class OtherRecorder
{
    private const int D2 = WaveletTree.Bands - 2;
    private const int D1 = WaveletTree.Bands - 1;

    // The share of d2's energy that the short wavelet filter leaks into d1, whatever the recorder's bandwidth.
    private const double Leakage = 0.08;

    private readonly int[] _offsets = new int[WaveletTree.Measures];
    private readonly double _highestBandGain;

    public OtherRecorder(Random random)
    {
        double gain = Normal.Sample(random, 0, 1.2);
        double tilt = Normal.Sample(random, 0, 0.2);
        for (int band = 0; band < WaveletTree.Bands; band++)
        {
            double highPass = band == 0 ? Normal.Sample(random, -0.15, 0.35) : 0;
            _offsets[band] = ToLog(gain + (tilt * (band - (D1 / 2.0))) + highPass + Normal.Sample(random, 0, 0.2));
            _offsets[WaveletTree.Bands + band] = ToLog(Normal.Sample(random, 0, 0.045));
        }

        _highestBandGain = random.NextDouble() < 0.6 ? Math.Pow(2, -3.6 * random.NextDouble()) : 1;
    }

    public int[] Apply(int[] measures)
    {
        int[] changed = [.. measures.Zip(_offsets, (measure, offset) => measure + offset)];
        double leaked = Math.Min(1, Leakage * Math.Pow(2, (double)(measures[D2] - measures[D1]) / Log2.One));
        changed[D1] += ToLog(Math.Log2(leaked + (_highestBandGain * (1 - leaked))));
        return changed;
    }

    private static int ToLog(double doublings) => (int)Math.Round(doublings * Log2.One);
}

using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Stages;

/// <summary>
/// The measures of an epoch: for the bands a5, d5, d4, d3, d2 and d1 of a five-level Daubechies-4 transform at
/// 100 Hz, the <see cref="Log2"/> of the energy in µV², then the six entropies in bits, Q10. They are scaled to
/// what transforming 3,000 samples at once with symmetric extension gives, which is what wavelet tables hold.
/// </summary>
public sealed class WaveletTree
{
    /// <summary>The number of bands.</summary>
    public const int Bands = Levels + 1;

    /// <summary>The number of measures of an epoch.</summary>
    public const int Measures = 2 * Bands;

    private const int Levels = 5;
    private const int LogUvSquaredPerUnit = -7157; // log2(0.0894²), less the drift filter's gain of 1.008

    private readonly WaveletBand[] _bands = new WaveletBand[Bands];

    // Per band, log2 of the coefficients in a table's epoch over those that one pair of samples yields here.
    private readonly int[] _logScales = new int[Bands];
    private readonly WaveletLevel _first;
    private int _pairs;
    private int _logEpochPairs;

    /// <summary>A tree with no input yet.</summary>
    public WaveletTree()
    {
        int coefficients = FrontEnd.EegRateHz * Sampling.EpochSeconds;
        for (int level = 0; level < Levels; level++)
        {
            coefficients = (coefficients + 7) / 2;
            _bands[Levels - level] = new WaveletBand();
            _logScales[Levels - level] = Log2.Of(coefficients) + (level * Log2.One);
        }

        _bands[0] = new WaveletBand();
        _logScales[0] = _logScales[1];
        _first = new WaveletLevel(_bands[1], _bands[0], null);
        for (int band = 2; band < Bands; band++)
        {
            _first = new WaveletLevel(_bands[band], _bands[0], _first);
        }
    }

    /// <summary>Forgets all input.</summary>
    public void Reset()
    {
        _first.Reset();
        CloseEpoch();
    }

    /// <summary>
    /// Takes two samples, and returns how many levels had work to do. Unusable signal is simply left out.
    /// </summary>
    public int Add(int first, int second)
    {
        _pairs++;
        return _first.Add(first, second);
    }

    /// <summary>Ends an epoch. Its measures can be read until the next one ends.</summary>
    public void CloseEpoch()
    {
        for (int band = 0; band < Bands; band++)
        {
            _bands[band].CloseEpoch();
        }

        _logEpochPairs = Log2.Of(_pairs);
        _pairs = 0;
    }

    /// <summary>Writes the two measures of one band of the last epoch.</summary>
    public void Measure(int band, int[] measures)
    {
        int scale = _logScales[band] - _logEpochPairs;
        measures[band] = _bands[band].LogEnergy + scale + LogUvSquaredPerUnit;
        measures[Bands + band] = _bands[band].Entropy + scale;
    }
}

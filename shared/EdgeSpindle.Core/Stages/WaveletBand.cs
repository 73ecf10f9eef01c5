using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Stages;

/// <summary>
/// Energy and entropy of one wavelet band over an epoch. Coefficients within ±2^17, at most 1,500 of them, 64-bit
/// sums: cannot overflow.
/// </summary>
public sealed class WaveletBand
{
    private long _energy, _weightedLogs, _epochEnergy, _epochWeightedLogs;

    /// <summary>The <see cref="Log2"/> of Σc² in the last closed epoch.</summary>
    public int LogEnergy => Log2.Of(_epochEnergy);

    /// <summary>-Σ p log2 p with p = c² / Σc² in the last closed epoch, in Q10.</summary>
    public int Entropy => _epochEnergy == 0 ? 0 : LogEnergy - (int)(2 * _epochWeightedLogs / _epochEnergy);

    /// <summary>Counts one coefficient.</summary>
    public void Add(int coefficient)
    {
        if (coefficient < 0)
        {
            coefficient = -coefficient;
        }

        if (coefficient >= Log2.TableLength)
        {
            AddLarge(coefficient);
            return;
        }

        long square = coefficient * coefficient;
        _energy += square;
        _weightedLogs += square * Log2.Table[coefficient];
    }

    /// <summary>Sets the sums aside, and starts the next epoch.</summary>
    public void CloseEpoch()
    {
        _epochEnergy = _energy;
        _epochWeightedLogs = _weightedLogs;
        _energy = _weightedLogs = 0;
    }

    private void AddLarge(int size)
    {
        long square = (long)size * size;
        int log = 0;
        do
        {
            size = (size + 2) >> 2;
            log += 2 * Log2.One;
        }
        while (size >= Log2.TableLength);

        _energy += square;
        _weightedLogs += square * (log + Log2.Table[size]);
    }
}

using System;
using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Stages;

/// <summary>
/// The stage classifier's inputs, from an epoch's <see cref="WaveletTree"/> measures and the night so far.
/// Thirteen traits (six log energies less their level, six entropies, and that level: the mean of d5 to d2) each
/// give five inputs: the trait; its departure from the night's mean; that departure smoothed over 2 and over 8
/// epochs; and its mean change from epoch to epoch. The last input says how much night the mean rests on.
/// Measures within ±2^17 overflow nothing.
/// </summary>
public sealed class StageFeatures
{
    /// <summary>The calls of <see cref="Step"/> that an epoch takes.</summary>
    public const int Traits = WaveletTree.Measures + 1;

    /// <summary>The number of inputs.</summary>
    public const int Count = (5 * Traits) + 1;

    /// <summary>The time constant of the night's mean: four hours.</summary>
    public const int NightEpochs = 480;

    private const int StateBits = 10;

    // Four running means per trait, then its last value.
    private readonly int[] _state = new int[5 * Traits];
    private int _epochs;
    private int _level;

    /// <summary>Starts a new night.</summary>
    public void Reset()
    {
        Array.Clear(_state, 0, _state.Length);
        _epochs = 0;
    }

    /// <summary>Takes a whole epoch at once.</summary>
    public void Add(int[] measures, int[] features)
    {
        for (int trait = 0; trait < Traits; trait++)
        {
            Step(trait, measures, features);
        }
    }

    /// <summary>Takes an epoch in slices: call it for each trait in order.</summary>
    public void Step(int trait, int[] measures, int[] features)
    {
        if (trait == 0)
        {
            _epochs = _epochs < NightEpochs ? _epochs + 1 : NightEpochs;
            _level = (measures[1] + measures[2] + measures[3] + measures[4]) >> 2;
            features[Count - 1] = Log2.Of(_epochs);
        }

        int value = trait < WaveletTree.Bands ? measures[trait] - _level
            : trait < WaveletTree.Measures ? measures[trait]
            : _level;
        int at = 5 * trait;
        int change = _epochs == 1 ? 0 : value - _state[at + 4];
        int departure = value - Smooth(at, value, NightEpochs);
        _state[at + 4] = value;

        features[at] = value;
        features[at + 1] = departure;
        features[at + 2] = Smooth(at + 1, departure, 2);
        features[at + 3] = Smooth(at + 2, departure, 8);
        features[at + 4] = Smooth(at + 3, change < 0 ? -change : change, 6);
    }

    /// <summary>
    /// An exponential mean that is the plain mean until it has seen <paramref name="epochs"/> values.
    /// </summary>
    private int Smooth(int at, int value, int epochs)
    {
        int mean = _state[at];
        mean += ((value << StateBits) - mean) / (_epochs < epochs ? _epochs : epochs);
        _state[at] = mean;
        return mean >> StateBits;
    }
}

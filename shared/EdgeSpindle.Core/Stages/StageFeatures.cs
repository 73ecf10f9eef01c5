using System;
using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Stages;

/// <summary>
/// The stage classifier's inputs, from an epoch's <see cref="WaveletTree"/> measures and the night so far.
/// Thirteen traits (six log energies less their level, six entropies, and that level: the mean of d5 to d2) each
/// give five inputs: the trait; its departure from the night's mean; that departure smoothed over 2 and over 8
/// epochs; and its mean change from epoch to epoch. The level itself would show the recorder's gain, so its place
/// says how much night the means rest on. The energies and the level each give three more: how far they lie below
/// the night's peak and above its trough, and their mean departure. Measures within ±2^17 overflow nothing.
/// </summary>
public sealed class StageFeatures
{
    /// <summary>The calls of <see cref="Step"/> that an epoch takes.</summary>
    public const int Steps = Traits + Ranges;

    /// <summary>The number of inputs.</summary>
    public const int Count = (5 * Traits) + (3 * Ranges);

    /// <summary>The time constant of the night's mean: four hours.</summary>
    public const int NightEpochs = 480;

    private const int Traits = WaveletTree.Measures + 1;
    private const int Ranges = WaveletTree.Bands + 1;
    private const int StateBits = 10;

    // Peaks and troughs fade by this much an epoch, about one doubling an hour.
    private const int Fade = 9;

    // Per trait, four running means and its last value; then per range, two running means, peak and trough.
    private const int StateLength = (5 * Traits) + (4 * Ranges);
    private readonly int[] _state = new int[StateLength], _kept = new int[StateLength];
    private int _epochs, _keptEpochs;
    private int _level;

    /// <summary>Starts a new night.</summary>
    public void Reset()
    {
        Array.Clear(_state, 0, _state.Length);
        _epochs = 0;
        Keep();
    }

    /// <summary>Remembers the night so far.</summary>
    public void Keep()
    {
        Array.Copy(_state, _kept, StateLength);
        _keptEpochs = _epochs;
    }

    /// <summary>Forgets the epochs since <see cref="Keep"/>.</summary>
    public void TakeBack()
    {
        Array.Copy(_kept, _state, StateLength);
        _epochs = _keptEpochs;
    }

    /// <summary>Takes a whole epoch at once.</summary>
    public void Add(int[] measures, int[] features)
    {
        for (int step = 0; step < Steps; step++)
        {
            Step(step, measures, features);
        }
    }

    /// <summary>Takes an epoch in slices: call it for each step in order, with the same arrays.</summary>
    public void Step(int step, int[] measures, int[] features)
    {
        if (step == 0)
        {
            _epochs = _epochs < NightEpochs ? _epochs + 1 : NightEpochs;
            _level = (measures[1] + measures[2] + measures[3] + measures[4]) >> 2;
        }

        if (step < Traits)
        {
            FollowTrait(step, measures, features);
        }
        else
        {
            FollowRange(step - Traits, features);
        }
    }

    private void FollowTrait(int trait, int[] measures, int[] features)
    {
        int value = trait < WaveletTree.Bands ? measures[trait] - _level
            : trait < WaveletTree.Measures ? measures[trait]
            : _level;
        int at = 5 * trait;
        int change = _epochs == 1 ? 0 : value - _state[at + 4];
        int departure = value - Smooth(at, value, NightEpochs);
        _state[at + 4] = value;

        features[at] = trait < WaveletTree.Measures ? value : Log2.Of(_epochs);
        features[at + 1] = departure;
        features[at + 2] = Smooth(at + 1, departure, 2);
        features[at + 3] = Smooth(at + 2, departure, 8);
        features[at + 4] = Smooth(at + 3, change < 0 ? -change : change, 6);
    }

    /// <summary>
    /// A mean moves with the stages that a night has had so far. Its extremes move less: the fastest EEG is wake's,
    /// and the slowest is deep sleep's, however long each lasted.
    /// </summary>
    private void FollowRange(int range, int[] features)
    {
        int traitAt = 5 * (range < WaveletTree.Bands ? range : Traits - 1);
        int value = _state[traitAt + 4];
        int departure = features[traitAt + 1];
        int at = (5 * Traits) + (4 * range);
        int recent = Smooth(at, value, 6);
        int peak = _state[at + 2] - Fade;
        int trough = _state[at + 3] + Fade;
        _state[at + 2] = peak = _epochs == 1 || recent > peak ? recent : peak;
        _state[at + 3] = trough = _epochs == 1 || recent < trough ? recent : trough;

        int first = at - range;
        features[first] = peak - value;
        features[first + 1] = value - trough;
        features[first + 2] = Smooth(at + 1, departure < 0 ? -departure : departure, NightEpochs);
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

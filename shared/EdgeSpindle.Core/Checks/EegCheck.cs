using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Core.Checks;

/// <summary>
/// Tells EEG from what an open input picks up, by each epoch's <see cref="CoarseMeasures"/>. It adds up two kinds of
/// evidence against EEG, and either is enough. Neither depends on the gain, on drift or on steady mains.
/// </summary>
public sealed class EegCheck
{
    private const int D5 = 1, D4 = 2, D3 = 3, D2 = 4, D1 = 5, Entropies = WaveletTree.Bands;

    // EEG comes in bursts, so its entropies lie below those of Gaussian noise: 0.25 bit as a rule. In 256ths of a bit.
    private const int GaussianEntropy = 1186, LeastBurstiness = 8, NoisesBurstiness = -8, SureOfGaussian = 50;

    // Quiet waking alpha can be as even as noise, but lifts d3 above its neighbours. In eighths of a doubling.
    private const int NoisesBump = 10;

    // Noise of unsteady size has bursts too. But its spectrum is a straight line whose slope never changes, where EEG
    // has rhythms that come and go. In 128ths of a doubling.
    private const int LeastChange = 86, NoisesBend = 38, SureOfSteady = 640, MostMeanEpochs = 16;

    // A heart evens out the spectrum of EEG too, so with ECG it takes more steadiness.
    private const int LeastChangeWithEcg = 56;

    // Where such noise begins or ends, its level and its mains leap by more than three times their usual sway and half
    // a doubling, or it turns burstier than it was.
    private const int LeastLeap = 64, FirstSway = 48, NoisesExtraBurstiness = 64;

    // After so great a change of shape, what spoke for noise before spoke of something else.
    private const int AnotherSource = 384;

    private readonly Evidence _gaussian = new(SureOfGaussian);
    private readonly Evidence _steady = new(SureOfSteady);

    // Means over the epochs that are suspected of being steady.
    private int _lowSlope, _middleSlope, _highSlope, _mainsSlope, _level, _burstiness, _sway;

    /// <summary>A check at the start of a night.</summary>
    public EegCheck() => Reset();

    /// <summary>The verdict on the last epoch. It takes a few to turn against EEG, and two to turn back.</summary>
    public bool IsEeg => !_gaussian.IsSure && !_steady.IsSure;

    /// <summary>The epochs, up to the last, on which the verdict rests, or on which one against EEG would.</summary>
    public int SuspectEpochs
    {
        get
        {
            int gaussian = IsEeg || _gaussian.IsSure ? _gaussian.Epochs : 0;
            int steady = IsEeg || _steady.IsSure ? _steady.Epochs + 1 : 0;
            return gaussian > steady ? gaussian : steady;
        }
    }

    /// <summary>Starts a new night.</summary>
    public void Reset()
    {
        _gaussian.Reset();
        _steady.Reset();
        _lowSlope = _middleSlope = _highSlope = short.MaxValue;
        _mainsSlope = _level = _burstiness = _sway = 0;
    }

    /// <summary>Takes the next epoch that has measures.</summary>
    public void Add(byte[] measures, SignalFaults faults)
    {
        int burstiness = GaussianEntropy
            - (2 * measures[Entropies + D4]) - (3 * (measures[Entropies + D3] + measures[Entropies + D2]));
        int leastChange = (faults & SignalFaults.Ecg) == 0 ? LeastChange : LeastChangeWithEcg;
        if (WeighSteadiness(measures, burstiness, leastChange) > AnotherSource && !_gaussian.IsSure)
        {
            _gaussian.Reset();
        }

        int bump = (2 * measures[D3]) - measures[D4] - measures[D2] - NoisesBump;
        _gaussian.Add(LeastBurstiness - NoisesBurstiness - Excess(burstiness - NoisesBurstiness) - (2 * Excess(bump)));
    }

    private static int Size(int value) => value < 0 ? -value : value;

    private static int Excess(int value) => value > 0 ? value : 0;

    /// <summary>Returns how much the spectrum's shape has changed.</summary>
    private int WeighSteadiness(byte[] measures, int burstiness, int leastChange)
    {
        int low = (16 * (measures[D4] - measures[D5])) - _lowSlope;
        int middle = (16 * (measures[D3] - measures[D4])) - _middleSlope;
        int high = (16 * (measures[D2] - measures[D3])) - _highSlope;
        int mains = (16 * (measures[D1] - measures[D2])) - _mainsSlope;
        int level = (4 * (measures[D5] + measures[D4] + measures[D3] + measures[D2])) - _level;
        int extra = burstiness - _burstiness;
        int change = Size(middle) + Size(high) + Size(middle + high), sway = Size(level) + Size(mains);
        int bend = Excess(Size(_highSlope - _middleSlope) + Size(_middleSlope - _lowSlope) - NoisesBend);
        int leap = Excess(sway - (3 * _sway) - LeastLeap) + Excess(extra - NoisesExtraBurstiness);

        // Against a single epoch, chance alone makes the change larger by a third.
        _steady.Add(leastChange - (_steady.Epochs == 0 ? 3 * change / 4 : change) - (3 * bend / 8) - (2 * leap));
        if (leap == 0 || !_steady.IsSure)
        {
            int epochs = _steady.Epochs < MostMeanEpochs ? _steady.Epochs + 1 : MostMeanEpochs;
            _lowSlope += low / epochs;
            _middleSlope += middle / epochs;
            _highSlope += high / epochs;
            _mainsSlope += mains / epochs;
            _level += level / epochs;
            _burstiness += extra / epochs;
            _sway = epochs == 1 ? FirstSway : _sway + ((sway - _sway) / epochs);
        }

        return change;
    }

    /// <summary>A sum from zero to certainty. It is then held where two epochs of clear EEG empty it.</summary>
    private sealed class Evidence
    {
        private readonly int _sure, _held, _mostFall;
        private int _sum;

        public Evidence(int sure)
        {
            _sure = sure;
            _held = 2 * sure / 3;
            _mostFall = (_held / 2) + 1;
        }

        /// <summary>From when the sum reaches certainty until it is empty.</summary>
        public bool IsSure { get; private set; }

        /// <summary>Since it was last empty.</summary>
        public int Epochs { get; private set; }

        public void Reset()
        {
            _sum = Epochs = 0;
            IsSure = false;
        }

        public void Add(int evidence)
        {
            _sum += evidence > -_mostFall || !IsSure ? evidence : -_mostFall;
            Epochs++;
            if (_sum <= 0)
            {
                Reset();
            }
            else if (_sum >= (IsSure ? _held : _sure))
            {
                _sum = _held;
                IsSure = true;
            }
        }
    }
}

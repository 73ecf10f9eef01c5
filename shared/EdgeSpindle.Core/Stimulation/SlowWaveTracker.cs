using System;
using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Stimulation;

/// <summary>
/// Predicts the slow wave's phase every 20 ms, and triggers when a large, smooth wave passes the asked one. Two slow
/// loops fit it to the sleeper: one holds the rate of triggers by moving the threshold, and one looks back at each
/// trigger and turns the aim by a part of its error.
/// </summary>
internal sealed class SlowWaveTracker
{
    // Angles are in 16ths of a degree, sines are Q14.
    private const int Degree = 16, HalfTurn = 180 * Degree, SineBits = 14;
    private const int MostCorrection = 45 * Degree, FirstAims = 4, MostAims = 64, ErrorGain = 75 * Degree;

    // In EEG units, of which 112 are 10 µV. A wave's merit is its size, less its roughness and drift, plus Credit.
    private const int LeastSize = 134, Credit = 179, FirstThreshold = 336, LeastThreshold = 157, ThresholdBits = 8;

    // The threshold rises by a 32nd at each trigger, and falls as much in 13.5 s of waiting.
    private const int ThresholdSteps = 32, BlocksPerTrigger = 675;

    // The blocks that are skipped while the asked phase is half a turn away.
    private const int SkippedBlocks = 4;

    private const int Terms = 12, Span = 72, InputLimit = 2 * DriftFilter.Limit, RoughBits = 3;
    private const int Rested = SlowWaveWeights.LateBlocks + Terms + 1;

    private readonly int[] _real = SlowWaveWeights.Real(), _imaginary = SlowWaveWeights.Imaginary();
    private readonly int[] _lateReal = SlowWaveWeights.LateReal(), _lateImaginary = SlowWaveWeights.LateImaginary();

    // The fits, turned so that the aim lies at zero: along it, and across it.
    private readonly int[] _along = new int[Terms], _across = new int[Terms];

    // The oldest first. They gain at most 2^14 a block, so with a weight they fit 64 bits for a year.
    private readonly long[] _totals = new long[Span + 1];
    private long _level;
    private int _last, _roughness, _before, _skips, _waitedBlocks, _threshold;
    private int _asked, _correction, _aims, _age, _sine, _cosine;

    public void Start(int phaseDeg)
    {
        Array.Clear(_totals, 0, _totals.Length);
        _level = _last = _roughness = _before = _skips = _waitedBlocks = _correction = 0;
        _threshold = FirstThreshold << ThresholdBits;
        _asked = phaseDeg * Degree;
        _aims = FirstAims;
        _age = SlowWaveWeights.LateBlocks;
    }

    /// <summary>The signal is faulty, so the last trigger teaches nothing.</summary>
    public void Spoil() => _age = _age < SlowWaveWeights.LateBlocks ? Rested : _age;

    /// <summary>Takes the sum of a block's two outputs of the <see cref="Decimator"/>. True is a trigger.</summary>
    public bool Add(long sum, bool mayTrigger)
    {
        long rest = (sum - _level) >> DriftFilter.InputBits;
        if (rest is > InputLimit or < -InputLimit)
        {
            rest = 0;
            _level = sum;
        }

        _level += rest << (DriftFilter.InputBits - SlowWaveWeights.LevelBits);
        long[] totals = _totals;
        Array.Copy(totals, 1, totals, 0, Span);
        totals[Span] += rest;
        int change = (int)rest - _last;
        _last += change;
        _roughness += (change < 0 ? -change : change) - (_roughness >> RoughBits);
        if (_age < Rested)
        {
            Learn();
            return false;
        }

        if (!mayTrigger)
        {
            _before = 0;
            return false;
        }

        _waitedBlocks++;
        if (--_skips > 0)
        {
            return false;
        }

        int before = _before, across = _before = Predict(_across);
        if (across < 0)
        {
            return false;
        }

        _skips = SkippedBlocks;
        return before < 0 && Judge(across - before);
    }

    // Bhaskara's approximation, good to 0.002.
    private static int Sine(int angle)
    {
        int turned = (angle + (4 * HalfTurn)) % (2 * HalfTurn), within = turned % HalfTurn;
        long bow = within * (HalfTurn - within);
        int size = (int)((bow << (SineBits + 2)) / ((5 * HalfTurn * HalfTurn / 4) - bow));
        return turned < HalfTurn ? size : -size;
    }

    // Unrolled for the lags of SlowWaveWeights: a loop would cost three times as much.
    private int Predict(int[] w)
    {
        long[] t = _totals;
        return (int)(((t[72] * w[0]) + (t[71] * w[1]) + (t[69] * w[2]) + (t[66] * w[3]) + (t[62] * w[4])
            + (t[57] * w[5]) + (t[51] * w[6]) + (t[44] * w[7]) + (t[36] * w[8]) + (t[27] * w[9]) + (t[16] * w[10])
            + (t[0] * w[11])) >> SlowWaveWeights.FractionBits);
    }

    private bool Judge(int advance)
    {
        // A step in the signal turns the estimate faster than any slow wave does.
        int size = Predict(_along);
        if (size < LeastSize || 4 * advance > 3 * size)
        {
            return false;
        }

        int waited = _waitedBlocks < 8 * BlocksPerTrigger ? _waitedBlocks : 8 * BlocksPerTrigger;
        _threshold -= (int)((long)_threshold * waited / (ThresholdSteps * BlocksPerTrigger));
        _threshold = _threshold > LeastThreshold << ThresholdBits ? _threshold : LeastThreshold << ThresholdBits;
        _waitedBlocks = 0;
        int drift = (int)(_totals[Span] - _totals[0]) / (2 * Span);
        if (size - (_roughness >> RoughBits) - (drift < 0 ? -drift : drift) + Credit <= _threshold >> ThresholdBits)
        {
            return false;
        }

        _threshold += _threshold / ThresholdSteps;
        _age = _before = 0;
        return true;
    }

    // One step a block: wait for hindsight, correct the aim, then turn each weight to it.
    private void Learn()
    {
        int term = ++_age - SlowWaveWeights.LateBlocks - 1;
        if (term == -1)
        {
            Correct();
        }
        else if (term == 0)
        {
            Aim();
        }
        else if (term > 0 && term < Terms)
        {
            // The first weight takes up the rounding, since the sum must stay zero.
            int along = (int)((((long)_real[term] * _cosine) + ((long)_imaginary[term] * _sine)) >> SineBits);
            int across = (int)((((long)_imaginary[term] * _cosine) - ((long)_real[term] * _sine)) >> SineBits);
            _along[0] += _along[term] - along;
            _across[0] += _across[term] - across;
            _along[term] = along;
            _across[term] = across;
        }
    }

    private void Correct()
    {
        long real = Predict(_lateReal), imaginary = Predict(_lateImaginary);
        int sine = Sine(_asked), cosine = Sine(_asked + (HalfTurn / 2));
        long along = (real * cosine) + (imaginary * sine), across = (imaginary * cosine) - (real * sine);
        long size = 1 + (along < 0 ? -along : along) + (across < 0 ? -across : across);
        _aims += _aims < MostAims ? 1 : 0;
        int wanted = _correction + (int)(ErrorGain * across / size / _aims);
        _correction = wanted > MostCorrection ? MostCorrection : wanted < -MostCorrection ? -MostCorrection : wanted;
    }

    private void Aim()
    {
        _sine = Sine(_asked - _correction);
        _cosine = Sine(_asked - _correction + (HalfTurn / 2));
    }
}

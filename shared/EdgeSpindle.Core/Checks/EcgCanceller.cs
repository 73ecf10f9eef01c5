using System;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Core.Checks;

/// <summary>
/// Subtracts the mean heartbeat from a signal at 100 Hz, once it is known to hold clear ECG. A beat must be found
/// before it passes, so the signal is then delayed. The mean is learned of the steps from sample to sample, in which
/// slow waves and offsets hardly show, and for each phase of the beat against the samples.
/// </summary>
internal sealed class EcgCanceller(BeatFinder finder)
{
    /// <summary>In samples at 100 Hz, while it is on.</summary>
    public const int Delay = BeatFinder.MostLag + Lead - 2;

    // The mean beat starts so many samples before its peak, and ends after the T wave.
    private const int Lead = 6, QrsLength = 14, Length = 46;
    private const int MostBeats = 32;
    private const int FractionBits = 6, ScaleBits = 6;

    // A beat's sharpness, about 1.6 times its height, over the mean between beats. One that barely stands out cannot be
    // placed well enough: subtracting it would cost more spindles than it does.
    private const int StartOverMean = 10, StopOverMean = 7, LargeOverMean = 14;

    // In EEG units: 8 µV, as in sleep. Muscle raises the mean, and a heart left in wake would pass for N2.
    private const int MostMean = 90;

    // The same over the rms change in 80 ms of what is left. That is faint below 6 µV, as EEG seldom is.
    private const int AloneOverRest = 34, AloneOverFaint = 16, Faint = 67, RestBlocks = 100, SureFrames = 32;

    // Many good recordings show a faint heart for a while, so it is a fault only after five minutes in all.
    private const int FaintFrames = 10 * SignalWatch.EpochFrames;

    private readonly BeatFinder _finder = finder;
    private readonly int[] _steps = new int[BeatFinder.Phases * Length];
    private readonly int[] _beats = new int[BeatFinder.Phases];
    private readonly int[] _sizes = new int[BeatFinder.Phases];
    private int _start, _row, _weight, _scale, _limit, _mostRest, _heart, _aloneFrames, _faintFrames;

    public void Reset()
    {
        _finder.Reset();
        _aloneFrames = _faintFrames = 0;
        Array.Clear(_steps, 0, _steps.Length);
        Array.Clear(_beats, 0, _beats.Length);
    }

    /// <summary>After the finder has seen a peak end: says whether <see cref="Take"/> gives the signal now.</summary>
    public bool TakePeak(bool isOn) => _finder.JudgePeak() ? TryStartBeat(isOn) : isOn;

    /// <summary>The first (0) and then the second (1) sample of the next block, without the heart.</summary>
    public int Take(int place)
    {
        int[] x = _finder.Samples;
        int at = _finder.Count - 2 + place - Delay, offset = at - _start;
        int sample = x[at & BeatFinder.Mask];

        // The leak, a high-pass at 0.25 Hz, keeps the errors of the steps from adding up.
        _heart -= _heart >> 6;
        if (offset >= 0 && offset < Length)
        {
            int step = sample - x[(at - 1) & BeatFinder.Mask], mean = _steps[_row + offset];
            int expected = (mean * _scale) >> ScaleBits;
            if (offset < QrsLength)
            {
                int rest = (step << FractionBits) - expected;
                expected += rest > _mostRest ? rest - _mostRest : rest < -_mostRest ? rest + _mostRest : 0;
            }

            _heart += expected;

            // Limited, so that a pop or a movement teaches little.
            step = step > _limit ? _limit : step < -_limit ? -_limit : step;
            _steps[_row + offset] = mean + (((step << FractionBits) - mean) / _weight);
        }

        return sample - (_heart >> FractionBits);
    }

    /// <summary>The faults of the frame that has just ended.</summary>
    public SignalFaults CloseFrame(BandHistory cleaned, bool isOn)
    {
        if (!_finder.IsSure || (!isOn && _faintFrames < FaintFrames && ++_faintFrames < FaintFrames))
        {
            return SignalFaults.None;
        }

        return IsAlone(cleaned) ? SignalFaults.Ecg | SignalFaults.NotEeg : SignalFaults.Ecg;
    }

    /// <summary>Whether the heart has for seconds been nearly all there is.</summary>
    private bool IsAlone(BandHistory cleaned)
    {
        long rest = cleaned.Energy(Band.Rest, 0, RestBlocks) / (2 * RestBlocks);
        long heart = _finder.Typical / (rest < Faint * Faint ? AloneOverFaint : AloneOverRest);
        if (heart * heart > rest && _finder.IsBeating)
        {
            _aloneFrames += _aloneFrames < 2 * SureFrames ? 1 : 0;
        }
        else if (_aloneFrames > 0)
        {
            _aloneFrames--;
        }

        return _aloneFrames > SureFrames;
    }

    private bool TryStartBeat(bool isOn)
    {
        int usual = _finder.Mean < MostMean ? _finder.Mean : MostMean;
        if (_finder.Typical < (isOn ? StopOverMean : StartOverMean) * usual)
        {
            return false;
        }

        _heart = isOn ? _heart : 0;
        int phase = _finder.BeatPhase;
        _weight = _beats[phase] += _beats[phase] < MostBeats ? 1 : 0;
        _row = phase * Length;
        _start = _finder.BeatAt - Lead;
        int size = _finder.BeatSize;
        _limit = _sizes[phase] += (size - _sizes[phase]) / _weight;

        // Breathing changes a beat's size by about a tenth, and the EEG adds its own. The larger gets the blame.
        long heart = (long)_limit * _limit, eeg = (long)_finder.Mean * _finder.Mean * 150;
        _scale = (1 << ScaleBits) + (int)((heart * (size - _limit) << ScaleBits) / ((heart + eeg) * _limit));

        // What is left of a large beat would still stand out, so there the steps are held to the size of the EEG's.
        _mostRest = (_finder.Typical > LargeOverMean * _finder.Mean ? _finder.Mean : _limit) << FractionBits;
        return true;
    }
}

using EdgeSpindle.Core.Checks;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Core;

/// <summary>
/// Everything between codes and features, which needs no model: the detector and the trainers both run it. Every
/// fifth sample is spent filtering; the jobs that this leaves are done one a sample in between.
/// </summary>
public sealed class FrontEnd
{
    /// <summary>The rate after decimation.</summary>
    public const int EegRateHz = 100;

    /// <summary>Input samples in a frame of 80 ms, the step of spindle detection.</summary>
    public const int FrameSamples = 20;

    /// <summary>Samples at 100 Hz in a frame.</summary>
    public const int FrameEegSamples = FrameSamples * EegRateHz / Sampling.RateHz;

    /// <summary>Blocks of 20 ms, the step of alerts, in a frame.</summary>
    public const int FrameBlocks = FrameSamples / Decimator.BlockSamples;

    private const int WindowEnd = Decimator.BlockOffset + Decimator.BlockSamples;
    private const int FrameDue = 1, WaveletsDue = 2, EpochDue = 4;

    private readonly Decimator _decimator = new();
    private readonly DriftFilter _drift = new();
    private readonly EcgCanceller _ecg = new();
    private readonly PopGuard _pops;
    private readonly BandBank _bank;
    private readonly int[] _window;
    private readonly short[] _eeg;
    private int _at, _blocks, _frames, _due;
    private bool _isPrimed;

    /// <summary>A front end at the start of a night.</summary>
    public FrontEnd()
    {
        _window = _decimator.Window;
        _bank = new BandBank(History);
        _eeg = _bank.Eeg;
        _pops = new PopGuard(_bank, _drift, _decimator);
        Reset();
    }

    /// <summary>The signal's faults.</summary>
    public SignalWatch Watch { get; } = new();

    /// <summary>What spindle features are made from.</summary>
    public BandHistory History { get; } = new();

    /// <summary>Holds the EEG that spindles are measured in.</summary>
    public BandBank Bank => _bank;

    /// <summary>What stage features are made from.</summary>
    public WaveletTree Wavelets { get; } = new();

    /// <summary>The samples taken since the end of the last closed frame.</summary>
    public int SamplesSinceFrame => (_blocks * Decimator.BlockSamples) + _at - Decimator.BlockOffset;

    /// <summary>How many levels the last wavelet job went through, which sets its cost.</summary>
    public int WaveletLevels { get; private set; }

    /// <summary>By how many input samples the EEG is delayed just now, so that heartbeats can be taken out.</summary>
    public int LagSamples => _ecg.IsOn ? EcgCanceller.Delay * Decimator.BlockSamples / 2 : 0;

    /// <summary>Starts a new night.</summary>
    public void Reset()
    {
        _at = Decimator.BlockOffset;
        _window[_at - 1] = _blocks = _frames = _due = 0;
        _isPrimed = false;
        _bank.Reset();
        _ecg.Reset();
        _pops.Reset();
        Watch.Reset();
        History.Reset();
        Wavelets.Reset();
    }

    /// <summary>Takes one code at gain 24, within ±2^29, and does the next job.</summary>
    public FrontEndWork Push(int code)
    {
        _window[_at] = code;
        if (++_at == WindowEnd)
        {
            return FilterBlock(code);
        }

        return _due == 0 ? FrontEndWork.None : DoDueJob();
    }

    /// <summary>Counts a lost sample, and returns the code to push in its place: the last one.</summary>
    public int StandIn()
    {
        Watch.CountLostSample();
        return _window[_at - 1];
    }

    /// <summary>Does the next job without a sample, as is needed after the last one.</summary>
    public FrontEndWork DoDueJob()
    {
        if ((_due & FrameDue) != 0)
        {
            CloseFrame();
            return FrontEndWork.Frame;
        }

        if ((_due & WaveletsDue) != 0)
        {
            int at = _pops.Take();
            WaveletLevels = at >= 0 && Watch.HasSignal ? Wavelets.Add(_eeg[at], _eeg[at + 1]) : 0;

            // Blocks that were held back for a suspected pop get the spare turns, unless an epoch waits to be closed.
            if (((at + 2) & BandBank.EegMask) == _bank.Next || at < 0 || _due != WaveletsDue)
            {
                _due -= WaveletsDue;
            }

            return FrontEndWork.Wavelets;
        }

        if (_due == 0)
        {
            return FrontEndWork.None;
        }

        _due = 0;
        Watch.CloseEpoch();
        Wavelets.CloseEpoch();
        return FrontEndWork.Epoch;
    }

    private FrontEndWork FilterBlock(int newestCode)
    {
        if (!_isPrimed)
        {
            _decimator.Prime();
            _drift.Prime((long)_window[0] << Decimator.FractionBits);
            _isPrimed = true;
        }

        // One sample in five is enough: a rail lasts, and a lone spike to it clips the drift filter.
        if (newestCode == Sampling.FullScaleCode - 1 || newestCode == -Sampling.FullScaleCode)
        {
            Watch.Flag(SignalFaults.Railed);
        }

        _at = Decimator.BlockOffset;
        _decimator.Filter();
        _due = ++_blocks == FrameBlocks ? FrameDue | WaveletsDue : WaveletsDue;
        long first = _decimator.First, second = _decimator.Second;
        if (_ecg.Add((int)(first >> DriftFilter.InputBits), (int)(second >> DriftFilter.InputBits)))
        {
            first = (long)_ecg.Take(0) << DriftFilter.InputBits;
            second = (long)_ecg.Take(1) << DriftFilter.InputBits;
        }

        return _bank.Filter(_drift.Filter(first), _drift.Filter(second))
            && Watch.IsCleanSoFar && !_drift.Clipped
            ? FrontEndWork.Rise
            : FrontEndWork.Filter;
    }

    private void CloseFrame()
    {
        _due -= FrameDue;
        _blocks = 0;
        if (++_frames == SignalWatch.EpochFrames)
        {
            _frames = 0;
            _due |= EpochDue;
        }

        if (_drift.Clipped)
        {
            _drift.Clipped = false;
            Watch.Flag(SignalFaults.Movement);
        }

        Watch.Flag(_ecg.CloseFrame(History) | (_pops.IsInPop ? SignalFaults.Pop : SignalFaults.None));
        Watch.CloseFrame(_bank.TakeActivity(), History.Energy(Band.High, 0, FrameBlocks));
        History.CloseFrame(Watch.IsUsable);
    }
}

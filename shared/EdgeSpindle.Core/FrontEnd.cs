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
    private readonly BeatFinder _beats = new();
    private readonly EcgCanceller _ecg;
    private readonly SignalWatch _watch = new();
    private readonly BandHistory _history = new();
    private readonly WaveletTree _wavelets = new();
    private readonly PopGuard _pops;
    private readonly BandBank _bank;
    private readonly int[] _window;
    private readonly short[] _eeg;
    private int _at, _blocks, _frames, _due, _waveletLevels;
    private IEegListener? _eegListener;
    private Rest _rest;
    private bool _isPrimed, _cancels, _isContinuous;

    /// <summary>A front end at the start of a night.</summary>
    public FrontEnd()
    {
        _window = _decimator.Window;
        _bank = new BandBank(_history);
        _eeg = _bank.Eeg;
        _ecg = new EcgCanceller(_beats);
        _pops = new PopGuard(_bank, _drift, _decimator);
        Reset();
    }

    private enum Rest
    {
        Peak,
        Bands,
        Wavelets,
    }

    /// <summary>The signal's faults.</summary>
    public SignalWatch Watch => _watch;

    /// <summary>What spindle features are made from.</summary>
    public BandHistory History => _history;

    /// <summary>Holds the EEG that spindles are measured in.</summary>
    public BandBank Bank => _bank;

    /// <summary>What stage features are made from.</summary>
    public WaveletTree Wavelets => _wavelets;

    /// <summary>The samples taken since the end of the last closed frame.</summary>
    public int SamplesSinceFrame => (_blocks * Decimator.BlockSamples) + _at - Decimator.BlockOffset;

    /// <summary>How many levels the last wavelet job went through, which sets its cost.</summary>
    public int WaveletLevels => _waveletLevels;

    /// <summary>By how many input samples the EEG is delayed just now, so that heartbeats can be taken out.</summary>
    public int LagSamples => _cancels ? EcgCanceller.Delay * Decimator.BlockSamples / 2 : 0;

    /// <summary>How many of the next samples will only be stored.</summary>
    internal int IdleSamples => _due == 0 ? WindowEnd - 1 - _at : 0;

    /// <summary>Whether a step has been seen that the watch has not heard of yet.</summary>
    internal bool IsInDoubt => _drift.Clipped || _pops.IsSuspicious;

    internal IEegListener? EegListener
    {
        set => _eegListener = value;
    }

    /// <summary>Starts a new night.</summary>
    public void Reset()
    {
        _at = Decimator.BlockOffset;
        _window[_at - 1] = _blocks = _frames = _due = 0;
        _isPrimed = _cancels = false;
        _isContinuous = true;
        _bank.Reset();
        _ecg.Reset();
        _pops.Reset();
        _watch.Reset();
        _history.Reset();
        _wavelets.Reset();
    }

    /// <summary>Takes one code at gain 24, within ±2^29, and does the next job.</summary>
    public FrontEndWork Push(int code) => Finish(Take(code));

    /// <summary>Counts a lost sample, and returns the code to push in its place: the last one.</summary>
    public int StandIn()
    {
        _watch.CountLostSample();
        return _window[_at - 1];
    }

    /// <summary>Does the next job without a sample, as is needed after the last one.</summary>
    public FrontEndWork DoDueJob() => Finish(StartDueJob());

    /// <summary>As <see cref="Push"/>, but <see cref="Resume"/> must follow a pause.</summary>
    internal FrontEndWork Take(int code)
    {
        int at = _at;
        _window[at] = code;
        if (at == WindowEnd - 1)
        {
            return FilterBlock(code);
        }

        _at = at + 1;
        return _due == 0 ? FrontEndWork.None : StartDueJob();
    }

    /// <summary>Closes a frame of lost samples. The one that is under way goes on, and counts as lost too.</summary>
    internal void SkipFrame()
    {
        for (int block = 0; block < FrameBlocks; block++)
        {
            _eegListener?.OnBlock(_decimator.Second, _decimator.Second);
        }

        int blocks = _blocks;
        _due = FrameDue;
        _watch.LoseFrame();
        CloseFrame();
        _watch.LoseFrame();
        _blocks = blocks;
    }

    internal FrontEndWork Resume()
    {
        if (_rest == Rest.Peak)
        {
            _cancels = _ecg.TakePeak(_cancels);
            return Pause(Rest.Bands);
        }

        return _rest == Rest.Bands ? FilterBands(_decimator.First, _decimator.Second) : StartDueJob();
    }

    private FrontEndWork Finish(FrontEndWork work)
    {
        while (work == FrontEndWork.Paused)
        {
            work = Resume();
        }

        return work;
    }

    private FrontEndWork Pause(Rest rest)
    {
        _rest = rest;
        return FrontEndWork.Paused;
    }

    private FrontEndWork StartDueJob()
    {
        if ((_due & FrameDue) != 0)
        {
            CloseFrame();
            return FrontEndWork.Frame;
        }

        if ((_due & WaveletsDue) != 0)
        {
            int at = _pops.Take();
            if (at < 0)
            {
                _waveletLevels = 0;
                _due -= at == PopGuard.Again ? 0 : WaveletsDue;
                return at == PopGuard.Again ? Pause(Rest.Wavelets) : FrontEndWork.Wavelets;
            }

            _waveletLevels = _isContinuous ? _wavelets.Add(_eeg[at], _eeg[at + 1]) : 0;

            // Blocks that were held back for a suspected pop get the spare turns, unless an epoch waits to be closed.
            if (((at + 2) & BandBank.EegMask) == _bank.Next || _due != WaveletsDue)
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
        _watch.CloseEpoch();
        _wavelets.CloseEpoch();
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
            _watch.Flag(SignalFaults.Railed);
        }

        _at = Decimator.BlockOffset;
        _decimator.Filter();
        _due = ++_blocks == FrameBlocks ? FrameDue | WaveletsDue : WaveletsDue;
        long first = _decimator.Earlier, second = _decimator.Later;
        _eegListener?.OnBlock(first, second);
        return _beats.Add((int)(first >> DriftFilter.InputBits), (int)(second >> DriftFilter.InputBits))
            ? Pause(Rest.Peak)
            : FilterBands(first, second);
    }

    private FrontEndWork FilterBands(long first, long second)
    {
        if (_cancels && (_cancels = _beats.IsSure))
        {
            first = (long)_ecg.Take(0) << DriftFilter.InputBits;
            second = (long)_ecg.Take(1) << DriftFilter.InputBits;
        }

        return _bank.Filter(_drift.Filter(first), _drift.Filter(second))
            && _watch.IsCleanSoFar && !_drift.Clipped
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
            _watch.Flag(SignalFaults.Movement);
        }

        _watch.Flag(_ecg.CloseFrame(_history, _cancels) | (_pops.IsInPop ? SignalFaults.Pop : SignalFaults.None));
        _watch.CloseFrame(_bank.TakeActivity(), _history.Energy(Band.High, 0, FrameBlocks));
        _history.CloseFrame(_watch.IsUsable);
        _isContinuous = _watch.IsContinuous;
    }
}

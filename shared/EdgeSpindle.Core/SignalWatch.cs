namespace EdgeSpindle.Core;

/// <summary>Judges the signal frame by frame, and keeps each epoch's tally of faults.</summary>
public sealed class SignalWatch
{
    /// <summary>Frames in an epoch.</summary>
    public const int EpochFrames = Sampling.EpochSamples / FrontEnd.FrameSamples;

    // In EEG units squared. Flat: under 0.25 µV rms of change over two frames. Movement: the second difference of
    // 30 µV rms at 27 Hz, or more.
    private const int FlatActivity = 125;
    private const int MovementEnergy = 4_500_000;

    // Holding the last value over this many lost samples in a frame disturbs nothing.
    private const int HarmlessLostSamples = 4;

    // A gap that touches no more frames than this, as a write to flash does, is not cut out of the wavelets' input.
    // Cutting shifts their phase for the rest of the night, which changes one stage in twenty.
    private const int BridgedFrames = 2;

    // The filters ring for a while after a fault; at the start, the history must fill as well.
    private const int SettlingFrames = 12;

    // Movement is a fault for spindles, but evidence for staging.
    private const SignalFaults NoSignal =
        SignalFaults.LeadOff | SignalFaults.Railed | SignalFaults.Flat | SignalFaults.NotEeg;

    private SignalFaults _flagged, _epochFaults;
    private long _previousActivity;
    private int _lostSamples, _gapFrames, _unsettledFrames, _faultyFrames, _emptyFrames;

    /// <summary>The faults of the last frame.</summary>
    public SignalFaults Faults { get; private set; }

    /// <summary>Whether the last frame held EEG at all, if perhaps with movement.</summary>
    public bool HasSignal { get; private set; }

    /// <summary>Whether the last second was free of faults, so that spindles may be trusted.</summary>
    public bool IsClean => _unsettledFrames == 0;

    /// <summary>The same, and nothing is yet known to be wrong with the present frame.</summary>
    public bool IsCleanSoFar =>
        _unsettledFrames == 0 && _flagged == SignalFaults.None && _lostSamples <= HarmlessLostSamples;

    /// <summary>Whether the last frame was free of faults, or only lacked a few samples.</summary>
    public bool IsUsable { get; private set; }

    /// <summary>Every fault in the last closed epoch.</summary>
    public SignalFaults EpochFaults { get; private set; }

    /// <summary>The share of its frames that were not usable, rounded up.</summary>
    public int EpochFaultyPercent { get; private set; }

    /// <summary>Whether at least half of it held EEG, which staging needs.</summary>
    public bool EpochHasSignal { get; private set; }

    /// <summary>Whether the last frame held EEG, or only a short gap in it.</summary>
    internal bool IsContinuous => _gapFrames <= BridgedFrames;

    /// <summary>Starts a new night.</summary>
    public void Reset()
    {
        _flagged = Faults = SignalFaults.None;
        _previousActivity = 0;
        _lostSamples = _gapFrames = 0;
        _unsettledFrames = Spindles.BandHistory.Frames;
        HasSignal = true;
        CloseEpoch();
    }

    /// <summary>Marks the present frame.</summary>
    public void Flag(SignalFaults faults) => _flagged |= faults;

    /// <summary>Counts a lost sample in the present frame.</summary>
    public void CountLostSample() => _lostSamples++;

    /// <summary>Counts all of it as lost.</summary>
    internal void LoseFrame() => _lostSamples = FrontEnd.FrameSamples;

    /// <summary>Ends a frame, given its activity and the energy of its second difference.</summary>
    public void CloseFrame(long activity, long highEnergy)
    {
        SignalFaults faults = _flagged;
        if (_lostSamples != 0)
        {
            faults |= SignalFaults.Gap;
        }
        else if (activity + _previousActivity < FlatActivity && (faults & SignalFaults.Railed) == 0)
        {
            faults |= SignalFaults.Flat;
        }

        if (highEnergy > MovementEnergy)
        {
            faults |= SignalFaults.Movement;
        }

        bool hasSignal = (faults & NoSignal) == 0 && _lostSamples <= HarmlessLostSamples;
        bool isUsable = hasSignal && (faults & (SignalFaults.Movement | SignalFaults.Pop)) == 0;
        if (!isUsable)
        {
            _unsettledFrames = _unsettledFrames > SettlingFrames ? _unsettledFrames : SettlingFrames;
            _faultyFrames++;
            _emptyFrames += hasSignal && (faults & SignalFaults.Pop) == 0 ? 0 : 1;
        }
        else if (_unsettledFrames != 0)
        {
            _unsettledFrames--;
        }

        _gapFrames = hasSignal ? 0
            : (faults & NoSignal) != 0 || _gapFrames > BridgedFrames ? int.MaxValue
            : _gapFrames + 1;
        HasSignal = hasSignal;
        IsUsable = isUsable;
        Faults = faults;
        _epochFaults |= faults;
        _flagged = SignalFaults.None;
        _lostSamples = 0;
        _previousActivity = activity;
    }

    /// <summary>Sets the epoch's tally aside, and starts the next.</summary>
    public void CloseEpoch()
    {
        EpochFaults = _epochFaults;
        EpochFaultyPercent = ((100 * _faultyFrames) + EpochFrames - 1) / EpochFrames;
        EpochHasSignal = 2 * _emptyFrames < EpochFrames;
        _epochFaults = SignalFaults.None;
        _faultyFrames = _emptyFrames = 0;
    }
}

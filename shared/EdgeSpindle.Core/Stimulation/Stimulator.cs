using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Core.Stimulation;

/// <summary>
/// From triggers to stimuli. One stimulus at most waits for its delay, and it is dropped, never put off, if the rules
/// forbid it by then. While it is on it stands between the front end and that one's listener, and else costs nothing.
/// </summary>
internal sealed class Stimulator : IEegListener
{
    private const int MsPerSample = 1000 / Sampling.RateHz;
    private const int ReviewBlocks = 16;
    private const long Never = long.MaxValue;

    // An arousal: for a second, fast activity is 8 times its baseline, beyond what a spindle leaks into that band.
    private const int ArousalBlocks = 50, ArousalRise = 3 * Log2.One;

    private readonly BoardSettings _protocol = new();
    private readonly SlowWaveTracker _tracker = new();
    private readonly ShamSequence _sham = new();
    private readonly StimulusRules _rules;
    private readonly FrontEnd _frontEnd;
    private readonly Stager _stager;
    private readonly SignalWatch _watch;
    private readonly IStimulusListener? _listener;
    private IEegListener? _next;
    private StimulusTrigger _trigger;

    // The last sample of the newest block, the earliest next trigger, and the waiting stimulus.
    private long _sample, _notBefore, _due;
    private int _blocksToReview;
    private bool _isOpen;

    public Stimulator(FrontEnd frontEnd, Stager stager, IStimulusListener? listener)
    {
        _stager = stager;
        _frontEnd = frontEnd;
        _watch = frontEnd.Watch;
        _listener = listener;
        _rules = new StimulusRules(_protocol);
    }

    /// <summary>Gets the front end's blocks, whether this is on or off.</summary>
    public IEegListener? Next
    {
        get => _next;
        set
        {
            _next = value;
            _frontEnd.EegListener = _trigger == StimulusTrigger.Off ? value : this;
        }
    }

    public void Reset(long firstSample)
    {
        _trigger = StimulusTrigger.Off;
        _notBefore = firstSample;
        _rules.Reset(firstSample);
    }

    /// <summary>Starts a protocol, unless it is in force already.</summary>
    public void Follow(BoardSettings? protocol, long nextSample)
    {
        if (protocol == null || _listener == null)
        {
            _trigger = StimulusTrigger.Off;
        }
        else if (_trigger == StimulusTrigger.Off || !protocol.HasProtocolOf(_protocol))
        {
            _protocol.CopyFrom(protocol);
            _trigger = (StimulusTrigger)protocol[Setting.Trigger];
            _sample = nextSample - (nextSample % Decimator.BlockSamples) - 1;
            _due = Never;
            _isOpen = false;
            _blocksToReview = ReviewBlocks;
            _rules.Follow(nextSample, _stager.Stage, _stager.IsEeg);
            _tracker.Start(protocol[Setting.PhaseDeg]);
            _sham.Start(protocol[Setting.ShamPercent], protocol[Setting.Seed]);
        }

        Next = _next;
    }

    public void OnEpoch()
    {
        if (_trigger != StimulusTrigger.Off)
        {
            _rules.TakeEpoch(_sample, _stager.Stage, _stager.IsEeg);
        }
    }

    public void OnAlert()
    {
        if (_trigger == StimulusTrigger.Spindle)
        {
            Trigger(_sample);
        }
    }

    public void OnBlock(long first, long second)
    {
        _next?.OnBlock(first, second);
        long sample = _sample += Decimator.BlockSamples;
        if (!_watch.IsCleanSoFar)
        {
            Hold((_watch.Faults & (SignalFaults.Movement | SignalFaults.Pop)) != 0);
        }

        if (sample + Decimator.BlockSamples > _due)
        {
            Deliver();
        }

        if (_trigger == StimulusTrigger.SlowWave)
        {
            if (_tracker.Add(first + second, _isOpen))
            {
                Trigger(sample);
                return;
            }
        }
        else if (_trigger == StimulusTrigger.Interval && sample + Decimator.BlockSamples > _notBefore)
        {
            Trigger(sample > _notBefore ? sample : _notBefore);
        }

        if (--_blocksToReview == 0)
        {
            Review();
        }
    }

    private void Review()
    {
        _blocksToReview = ReviewBlocks;
        BandHistory history = _frontEnd.History;
        long fast = history.Energy(Band.High, 0, ArousalBlocks) - (2 * history.Energy(Band.Sigma, 0, ArousalBlocks));
        if (fast > 0 && _watch.IsClean && Log2.Of(fast / ArousalBlocks) > history.Baseline(Band.High) + ArousalRise)
        {
            Hold(isAroused: true);
        }

        _isOpen = _sample >= _notBefore && _due == Never && _rules.Allows(_sample);
    }

    private void Hold(bool isAroused)
    {
        _rules.Pause(_sample, isAroused);
        _tracker.Spoil();
        _isOpen = false;
        _due = Never;
    }

    private void Trigger(long sample)
    {
        _isOpen = false;
        if (sample >= _notBefore && _due == Never && _rules.Allows(sample))
        {
            _notBefore = sample + (StimulusRules.IntervalMsOf(_protocol) / MsPerSample);
            _due = sample + ((_protocol[Setting.DelayMs] + (MsPerSample / 2)) / MsPerSample);
            if (_sample + Decimator.BlockSamples > _due)
            {
                Deliver();
            }
        }
    }

    private void Deliver()
    {
        long due = _due;
        _due = Never;
        if (!_frontEnd.IsInDoubt && _rules.Allows(due))
        {
            _rules.Count();
            _listener!.OnStimulus(due, _trigger, _sham.Next());
        }
    }
}

using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;

namespace EdgeSpindle.Firmware.Serial;

/// <summary>
/// What a watching host is sent: events, raw samples and a status each second, tagged with its token.
/// </summary>
internal sealed class Feed
{
    private readonly Recorder _recorder;
    private readonly Sampler _sampler;
    private readonly EventQueue _events;
    private bool _isOn, _hasStarted;
    private int _token, _night, _rawChannels, _firstEvent, _nextEvent, _endsBefore;
    private long _firstSample, _nextStatus;

    public Feed(Recorder recorder, Sampler sampler, EventQueue events)
    {
        _recorder = recorder;
        _sampler = sampler;
        _events = events;
    }

    private bool HasEnded => _recorder.Ends != _endsBefore;

    public void Stop()
    {
        _isOn = false;
        _sampler.StartRaw(0);
    }

    public Refusal Watch(FrameDecoder command, FrameWriter reply)
    {
        var mode = (WatchMode)command.Word(1);
        int limit = command.Word(2);
        if (mode is < WatchMode.Night or > WatchMode.Impedance || limit < (mode == WatchMode.Night ? 0 : 1))
        {
            return Refusal.BadArgument;
        }

        if (!_isOn || command.Word(0) != _token)
        {
            Stop();
            _hasStarted = mode != WatchMode.Night || _recorder.Night == 0;
            Refusal refusal = _hasStarted ? _recorder.Start(mode, limit) : Refusal.None;
            if (refusal != Refusal.None)
            {
                return refusal;
            }

            Begin(command.Word(0), command.Word(3) != 0);
        }

        reply.Add(_hasStarted ? 1 : 0);
        reply.Add(_night);
        reply.Add(_firstEvent);
        reply.Add((int)_firstSample);
        reply.Add((int)(_firstSample >> 32));
        reply.Add(_rawChannels);
        return Refusal.None;
    }

    public Refusal Resend(int token, int wanted, FrameWriter reply)
    {
        if (!_isOn || token != _token)
        {
            return Refusal.Forgotten;
        }

        if (_events.Count - wanted < 0 || wanted - _firstEvent < 0)
        {
            return Refusal.BadArgument;
        }

        _nextEvent = _events.HeldFrom(wanted);
        reply.Add(_nextEvent);
        return IsPastEnd() ? Refusal.Forgotten : Refusal.None;
    }

    /// <summary>Begins the next frame for the host, if there is one.</summary>
    public bool TryTake(FrameWriter frame)
    {
        if (!_isOn)
        {
            return false;
        }

        // Events go first, for an alert's sake; but the last samples go before the end.
        return HasEnded
            ? _sampler.Raw.TryTake(frame, _token) || (!IsPastEnd() && TryTakeEvent(frame))
            : TryTakeEvent(frame) || TryTakeStatus(frame) || _sampler.Raw.TryTake(frame, _token);
    }

    private void Begin(int token, bool wantsRaw)
    {
        _isOn = true;
        _endsBefore = _recorder.Ends;
        _token = token;
        _night = _recorder.Night;
        _firstEvent = _nextEvent = _events.Count;
        _firstSample = _sampler.Next;
        _nextStatus = _firstSample + Sampling.RateHz;
        _rawChannels = wantsRaw ? _sampler.Channels : 0;
        _sampler.StartRaw(_rawChannels);
    }

    private bool IsPastEnd() => HasEnded && _events.HeldFrom(_nextEvent) - _recorder.LastEndEvent > 0;

    private bool TryTakeEvent(FrameWriter frame)
    {
        if (_nextEvent == _events.Count)
        {
            return false;
        }

        _nextEvent = _events.HeldFrom(_nextEvent);
        frame.Begin((int)FrameType.Event, _token);
        frame.Add(_nextEvent);
        _events.CopyTo(frame, _nextEvent++);
        return true;
    }

    private bool TryTakeStatus(FrameWriter frame)
    {
        if (_sampler.Next < _nextStatus)
        {
            return false;
        }

        _nextStatus = _sampler.Next + Sampling.RateHz;
        frame.Begin((int)FrameType.Status, _token);
        frame.Add((int)_sampler.Next);
        frame.Add(_nextEvent);
        frame.Add((int)_recorder.Faults);
        frame.Add(_sampler.LeadOffChannels);
        frame.Add((int)_recorder.Troubles);
        frame.Add(_recorder.BatteryMillivolts);
        return true;
    }
}

using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>
/// Makes frames of a night's events, one for each epoch, and secures them as often as the settings say. A night that
/// ends within its first epoch leaves no file. Full or failing storage ends the log and nothing else.
/// </summary>
internal sealed class NightLog
{
    private const int SliceBytes = 32;
    private const int HealthEpochs = 10;

    private readonly Stores _stores;
    private readonly LogTail _tail;
    private readonly EventQueue _events;
    private readonly Health _health;
    private readonly FrameWriter _frame = new(Frame.LogVersion);
    private State _state;
    private int _nextEvent, _frames, _epochs, _securedEpochs, _healthEpoch;
    private bool _isEnding, _hasFailed, _isEmpty, _isOfExperiment;

    public NightLog(Stores stores, EventQueue events, Health health)
    {
        _stores = stores;
        _tail = stores.Tail;
        _events = events;
        _health = health;
    }

    private enum State
    {
        Closed,
        Collecting,
        Sealing,
        Keeping,
        Full,
    }

    public BoardTroubles Troubles => (_stores.Nights.IsFull || _state == State.Full ? BoardTroubles.LogFull : 0)
        | (_hasFailed ? BoardTroubles.LogFailed : 0);

    /// <summary>Logs the events from now on.</summary>
    /// <param name="night">Its number.</param>
    /// <param name="firstEpoch">The epoch that it starts with.</param>
    /// <param name="clock">The board's, which only tells logs apart.</param>
    /// <param name="unixMs">The wall time; 0 if it is not known.</param>
    public void Open(int night, int firstEpoch, int clock, long unixMs)
    {
        _nextEvent = _events.Count;
        _frames = _epochs = _securedEpochs = 0;
        _healthEpoch = 1;
        _isEnding = _hasFailed = false;
        _frame.Begin((int)FrameType.LogHeader, 0);
        _frame.Add(night);
        _frame.Add(_stores.Models.Current!.Checksum);
        _frame.Add(firstEpoch);
        _frame.Add(clock);
        if (unixMs != 0)
        {
            _frame.Add((int)unixMs);
            _frame.Add((int)(unixMs >> 32));
        }

        _frame.SealSlice(Frame.MaxBytes);
        _tail.Begin(night);
        _tail.Add(_frame);
        Begin(FrameType.LogEvents, State.Collecting);
    }

    /// <summary>Puts every finished epoch into the file, for a host that is about to read it. Not sliced.</summary>
    public void Publish()
    {
        if (_state is not (State.Closed or State.Full) && _tail.IsFiled && !_tail.TryFile())
        {
            _hasFailed = true;
            _state = State.Closed;
        }
    }

    /// <summary>After the night's last event: writes what is left. Not sliced.</summary>
    public void Close()
    {
        while (Step())
        {
        }

        _state = State.Closed;
    }

    /// <summary>Does a slice of work; false if there was none.</summary>
    public bool Step()
    {
        switch (_state)
        {
            case State.Collecting when _nextEvent != _events.Count:
                Collect();
                return true;

            case State.Sealing:
                _state = _frame.SealSlice(SliceBytes) ? State.Keeping : State.Sealing;
                return true;

            case State.Keeping:
                Keep();
                return true;

            default:
                return false;
        }
    }

    private void Begin(FrameType type, State state)
    {
        _frame.Begin((int)type, ++_frames);
        _state = state;
        _isEmpty = true;
        _isOfExperiment = false;
    }

    private bool TryChangeFrameType()
    {
        if (_isEmpty)
        {
            _isOfExperiment = !_isOfExperiment;
            _frame.Begin((int)(_isOfExperiment ? FrameType.LogExperiment : FrameType.LogEvents), _frames);
        }

        return _isEmpty;
    }

    private void Collect()
    {
        _nextEvent = _events.HeldFrom(_nextEvent);
        if (_events.IsOfExperiment(_nextEvent) != _isOfExperiment && !TryChangeFrameType())
        {
            _state = State.Sealing;
            return;
        }

        _isEmpty = false;
        EventKind kind = _events.CopyTo(_frame, _nextEvent++);
        bool isEpoch = kind is EventKind.Epoch or EventKind.MeasuredEpoch;
        _epochs += isEpoch ? 1 : 0;
        _isEnding = kind == EventKind.End;
        _healthEpoch = _isEnding ? _epochs : _healthEpoch;
        if (_isEnding && _epochs == 0 && !_tail.IsFiled)
        {
            _state = State.Closed;
        }
        else if (_isEnding || isEpoch || _frame.Room < EventRecord.MaxBytes)
        {
            _state = State.Sealing;
        }
    }

    private void Keep()
    {
        if (_tail.FillsShelf)
        {
            // This frame is small enough for the reserve, and only one night can add it.
            _frame.Begin((int)FrameType.LogFull, _frames);
            _frame.SealSlice(Frame.MaxBytes);
            _tail.Add(_frame);
            _hasFailed = _tail.IsFiled && !_tail.TryFile();
            _state = State.Full;
            return;
        }

        _tail.Add(_frame);
        if (_epochs == _healthEpoch)
        {
            _healthEpoch += HealthEpochs;
            if (_health.HasNews)
            {
                Begin(FrameType.LogHealth, State.Sealing);
                _frame.Add(_epochs);
                _health.AddTo(_frame);
                return;
            }
        }

        _hasFailed = !TryStore();
        Begin(FrameType.LogEvents, _hasFailed || _isEnding ? State.Closed : State.Collecting);
    }

    private bool TryStore()
    {
        if (_isEnding || _tail.IsFull)
        {
            return _tail.TryFile();
        }

        int interval = _tail.IsFiled ? _stores.Settings.Current[Setting.LogSeconds] / Sampling.EpochSeconds : 1;
        if (_epochs - _securedEpochs < interval)
        {
            return true;
        }

        _securedEpochs = _epochs;
        return _tail.TrySecure();
    }
}

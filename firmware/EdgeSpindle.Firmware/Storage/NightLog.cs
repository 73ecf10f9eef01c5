using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>
/// Writes a night's events to its file, one frame for each epoch, so a power cut costs the last 30 s at most. A night
/// that ends within its first epoch leaves no file. Full or failing storage ends the log and nothing else.
/// </summary>
internal sealed class NightLog
{
    private const int SliceBytes = 40;

    private readonly NightShelf _shelf;
    private readonly EventQueue _events;
    private readonly FrameWriter _header = new(Frame.LogVersion);
    private readonly FrameWriter _frame = new(Frame.LogVersion);
    private State _state;
    private int _night, _nextEvent, _frames;
    private bool _hasFile, _isLastFrame, _hasFailed;

    public NightLog(NightShelf shelf, EventQueue events)
    {
        _shelf = shelf;
        _events = events;
    }

    private enum State
    {
        Closed,
        Collecting,
        Sealing,
        Writing,
        Full,
    }

    public BoardTroubles Troubles => (_shelf.IsFull || _state == State.Full ? BoardTroubles.LogFull : 0)
        | (_hasFailed ? BoardTroubles.LogFailed : 0);

    /// <summary>Logs the events from now on. The board's clock only tells logs apart.</summary>
    public void Open(int night, int modelChecksum, int firstEpoch, int clock)
    {
        _night = night;
        _nextEvent = _events.Count;
        _frames = 0;
        _hasFile = _isLastFrame = _hasFailed = false;
        _header.Begin((int)FrameType.LogHeader, 0);
        _header.Add(night);
        _header.Add(modelChecksum);
        _header.Add(firstEpoch);
        _header.Add(clock);
        _header.SealSlice(Frame.MaxBytes);
        BeginFrame();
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
                _state = _frame.SealSlice(SliceBytes) ? State.Writing : State.Sealing;
                return true;

            case State.Writing:
                Write();
                return true;

            default:
                return false;
        }
    }

    private void BeginFrame()
    {
        _frame.Begin((int)FrameType.LogEvents, ++_frames);
        _state = State.Collecting;
    }

    private void Collect()
    {
        EventKind kind = _events.CopyTo(_frame, _nextEvent++);
        _isLastFrame = kind == EventKind.End;
        if (_isLastFrame && !_hasFile)
        {
            _state = State.Closed;
        }
        else if (_isLastFrame || kind == EventKind.Epoch || kind == EventKind.MeasuredEpoch
            || _frame.Room < EventRecord.MaxBytes)
        {
            _state = State.Sealing;
        }
    }

    private void Write()
    {
        if (_shelf.IsFull)
        {
            // This frame is small enough for the reserve, and only one night can add it.
            _frame.Begin((int)FrameType.LogFull, _frames);
            _frame.SealSlice(Frame.MaxBytes);
            _hasFailed = _hasFile && !_shelf.TryAppend(_night, _frame.Bytes, _frame.Length);
            _state = State.Full;
            return;
        }

        FrameWriter next = _hasFile ? _frame : _header;
        _hasFailed = !_shelf.TryAppend(_night, next.Bytes, next.Length);
        if (_hasFailed || (_hasFile && _isLastFrame))
        {
            _state = State.Closed;
        }
        else if (_hasFile)
        {
            BeginFrame();
        }

        _hasFile = true;
    }
}

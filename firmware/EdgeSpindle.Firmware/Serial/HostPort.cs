using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Serial;

/// <summary>Moves frames over the link, a slice at a time, and never waits for the host.</summary>
internal sealed class HostPort
{
    private const int SliceBytes = 32;

    private readonly ISerialLink _link;
    private readonly Commands _commands;
    private readonly Feed _feed;
    private readonly EegFeed _eeg;
    private readonly CytonPort _cyton;
    private readonly FrameDecoder _input = new();
    private readonly FrameWriter _output = new(Frame.WireVersion);
    private State _state;
    private int _sent;

    public HostPort(ISerialLink link, Commands commands, Feed feed, EegFeed eeg, CytonPort cyton)
    {
        _link = link;
        _commands = commands;
        _feed = feed;
        _eeg = eeg;
        _cyton = cyton;
    }

    private enum State
    {
        Listening,
        Answering,
        Sealing,
        Sending,
    }

    /// <summary>Does a slice of work; false if there was none, or the link takes nothing.</summary>
    /// <param name="isSliced">False where no sample is waiting, which makes a download faster.</param>
    public bool Step(bool isSliced)
    {
        switch (_state)
        {
            case State.Listening:
                return Listen();

            case State.Answering:
                _commands.Answer(_input, _output);
                _state = State.Sealing;
                return true;

            case State.Sealing:
                _state = _output.SealSlice(isSliced ? SliceBytes : Frame.MaxBytes) ? State.Sending : State.Sealing;
                _sent = 0;
                return true;

            default:
                int taken = _link.Write(_output.Bytes, _sent, _output.Length - _sent);
                _sent += taken;
                _state = _sent == _output.Length ? State.Listening : State.Sending;
                return taken != 0;
        }
    }

    private bool Listen()
    {
        if (!_input.NeedsBytes)
        {
            // A line that echoes must not make the board answer itself.
            _state = _input.FindSlice(SliceBytes) && _input.Type < (int)FrameType.Event ? State.Answering : _state;
            return true;
        }

        int at = _input.MakeRoom();
        int count = _link.Read(_input.Bytes, at, _input.Bytes.Length - at);
        if (count != 0)
        {
            _cyton.Hear(_input.Bytes, at, count);
            _input.Accept(count);
            return true;
        }

        _state = _feed.TryTake(_output) || _eeg.TryTake(_output) ? State.Sealing : State.Listening;
        return _state == State.Sealing || _cyton.Step();
    }
}

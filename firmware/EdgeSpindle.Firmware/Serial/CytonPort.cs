using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware.Serial;

/// <summary>
/// Answers an OpenBCI Cyton's one-letter commands, when the settings say so. Our own frames work beside them, since
/// no letter is a sync byte: that is the way back.
/// </summary>
internal sealed class CytonPort
{
    // Bytes this soon after a sync byte belong to a frame, whatever letters they spell.
    private const int FrameUs = 100_000;
    private const string Welcome = "EdgeSpindle, speaking the OpenBCI Cyton protocol" + CytonPacket.EndOfReply;
    private const string Scaled = "Success: codes are scaled to that gain" + CytonPacket.EndOfReply;
    private const string Unsupported = "Failure: use edgespindle device configure" + CytonPacket.EndOfReply;
    private const string NoConverter = "Failure: the ADS1299 does not start" + CytonPacket.EndOfReply;

    private readonly ISerialLink _link;
    private readonly IClock _clock;
    private readonly SettingsStore _settings;
    private readonly Feed _feed;
    private readonly CytonStream _stream;
    private readonly int[] _gains = { 1, 2, 4, 6, 8, 12, 24 };
    private readonly byte[] _command = new byte[9];
    private readonly byte[] _output = new byte[64];
    private long _frameUntilUs = long.MinValue;
    private int _heard, _length, _sent;

    public CytonPort(ISerialLink link, IClock clock, SettingsStore settings, Feed feed, CytonStream stream)
    {
        _link = link;
        _clock = clock;
        _settings = settings;
        _feed = feed;
        _stream = stream;
    }

    /// <summary>Looks at bytes that have arrived. Like other commands, this is not sliced.</summary>
    public void Hear(byte[] bytes, int offset, int count)
    {
        if (_settings.Current[Setting.Protocol] == 0)
        {
            return;
        }

        long nowUs = _clock.Microseconds;
        for (int end = offset + count; offset < end; offset++)
        {
            if (bytes[offset] == Frame.Sync || nowUs < _frameUntilUs)
            {
                _frameUntilUs = nowUs + FrameUs;
                Quit();
                return;
            }

            // No argument of the long commands is a v, so a new host gets through after one that broke off.
            _heard = bytes[offset] == 'v' && _heard != 1 ? 0 : _heard;
            _command[_heard++] = bytes[offset];
            if (_heard == LengthOf(_command[0]))
            {
                _heard = 0;
                Run();
            }
        }
    }

    /// <summary>Sends a slice of a reply or a packet; false if there is none, or the link takes nothing.</summary>
    public bool Step()
    {
        if (_sent != _length)
        {
            int taken = _link.Write(_output, _sent, _length - _sent);
            _sent += taken;
            return taken != 0;
        }

        if (!_stream.IsOn || !_stream.TryTake(_output))
        {
            return false;
        }

        _sent = 0;
        _length = CytonPacket.Bytes;
        return true;
    }

    private static int LengthOf(int first) => first == 'x' ? 9 : first == 'z' ? 5 : first is '~' or '/' or '`' ? 2 : 1;

    private void Run()
    {
        int letter = _command[0];
        int channel = _command[1] - '1';
        int gain = _command[3] - '0';
        if (letter is 'v' or 's' or 'b')
        {
            _feed.Stop();
            Quit();
        }

        if (letter is 'v' or 'd')
        {
            _stream.ResetGains();
            Reply(letter == 'v' ? Welcome : Scaled);
        }
        else if (letter == 'b')
        {
            Reply(_stream.TryStart() ? "" : NoConverter);
        }
        else if (letter == 'x' && channel is >= 0 and < CytonPacket.Channels && gain >= 0 && gain < _gains.Length)
        {
            _stream.AssumeGain(channel, _gains[gain]);
            Reply(Scaled);
        }
        else if (letter is not 's' and > ' ')
        {
            Reply(Unsupported);
        }
    }

    private void Quit()
    {
        _stream.Stop();
        _heard = _length = _sent = 0;
    }

    /// <summary>A Cyton says nothing while it streams.</summary>
    private void Reply(string text)
    {
        if (!_stream.IsOn)
        {
            _sent = 0;
            for (_length = 0; _length < text.Length; _length++)
            {
                _output[_length] = (byte)text[_length];
            }
        }
    }
}

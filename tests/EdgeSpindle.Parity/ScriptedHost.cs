using System;
using System.Collections;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Firmware.Serial;

namespace EdgeSpindle.Parity;

/// <summary>The other end of the serial line: it flashes a model, starts a night, and keeps what it is sent.</summary>
internal sealed class ScriptedHost : ISerialLink
{
    private const int ChunkBytes = 200;
    private const int FifoBytes = 120;

    private readonly ArrayList _commands = new();
    private readonly FrameWriter _writer = new(Frame.WireVersion);
    private readonly FrameDecoder _decoder = new();
    private readonly byte[] _inbox = new byte[FifoBytes];
    private int _sent, _answered, _received;

    public ScriptedHost(byte[] model, int samples, int rawChannels, bool isDerivation, bool stimulates)
    {
        int checksum = Crc32.Append(0, model, 0, model.Length);
        Begin(FrameType.BeginModel, model.Length, checksum);
        Queue();
        for (int at = 0; at < model.Length; at += ChunkBytes)
        {
            Begin(FrameType.ModelChunk, at);
            _writer.Add(model, at, model.Length - at < ChunkBytes ? model.Length - at : ChunkBytes);
            Queue();
        }

        Begin(FrameType.CommitModel, checksum);
        Queue();

        byte[] settings = new byte[stimulates ? 4 * BoardSettings.Total : BoardSettings.Bytes];
        new BoardSettings
        {
            [Setting.Channels] = rawChannels != 0 ? rawChannels : isDerivation ? 2 : 1,
            [Setting.MinusChannel] = isDerivation ? 2 : 0,
            [Setting.Trigger] = (int)StimulusTrigger.SlowWave,
            [Setting.PhaseDeg] = -45,
            [Setting.DelayMs] = 8,
            [Setting.ShamPercent] = 50,
            [Setting.StimulusStages] = DetectorSettings.EveryStage,
        }.Write(settings);
        Begin(FrameType.WriteSettings);
        _writer.Add(settings, 0, settings.Length);
        Queue();

        Begin(FrameType.Watch, 1, (int)WatchMode.Night, samples, rawChannels == 0 ? 0 : 1);
        Queue();
    }

    /// <summary>A line for each event and each refusal.</summary>
    public ArrayList Lines { get; } = new();

    /// <summary>Of every byte that the firmware sent.</summary>
    public int Checksum { get; private set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        if (_sent > _answered || _sent == _commands.Count)
        {
            return 0;
        }

        byte[] command = (byte[])_commands[_sent++];
        Array.Copy(command, 0, buffer, offset, command.Length);
        return command.Length;
    }

    // Decoding waits for Listen, so that none of the host's work is counted as the firmware's.
    public int Write(byte[] buffer, int offset, int count)
    {
        count = count < _inbox.Length - _received ? count : _inbox.Length - _received;
        Array.Copy(buffer, offset, _inbox, _received, count);
        _received += count;
        return count;
    }

    /// <summary>Takes in what the firmware has sent; false if there was nothing.</summary>
    public bool Listen()
    {
        if (_received == 0)
        {
            return false;
        }

        Checksum = Digest.Add(Checksum, _inbox, 0, _received);
        for (int taken = 0; taken < _received || !_decoder.NeedsBytes;)
        {
            if (_decoder.NeedsBytes)
            {
                int at = _decoder.MakeRoom();
                int room = _decoder.Bytes.Length - at;
                int count = _received - taken < room ? _received - taken : room;
                Array.Copy(_inbox, taken, _decoder.Bytes, at, count);
                _decoder.Accept(count);
                taken += count;
            }
            else if (_decoder.FindSlice(Frame.MaxBytes))
            {
                Receive();
            }
        }

        _received = 0;
        return true;
    }

    private void Begin(FrameType type, params int[] arguments)
    {
        _writer.Begin((int)type, _commands.Count);
        foreach (int argument in arguments)
        {
            _writer.Add(argument);
        }
    }

    private void Queue()
    {
        _writer.SealSlice(Frame.MaxBytes);
        byte[] command = new byte[_writer.Length];
        Array.Copy(_writer.Bytes, command, command.Length);
        _commands.Add(command);
    }

    private void Receive()
    {
        if (_decoder.Type >= Frame.ReplyBit)
        {
            _answered++;
            if (_decoder.Word(0) != (int)Refusal.None)
            {
                Lines.Add(Line.Of("refused", _decoder.Type - Frame.ReplyBit, _decoder.Word(0)));
            }
        }
        else if (_decoder.Type == (int)FrameType.Event
            && Line.OfEvent(_decoder.Bytes, _decoder.PayloadStart + 4) is { } line)
        {
            Lines.Add(line);
        }
    }
}

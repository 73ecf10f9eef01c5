using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware.Serial;

/// <summary>Sends a stretch of a night's EEG without waiting for the host, since a night is megabytes.</summary>
internal sealed class EegFeed(Recorder recorder, EegMemory memory)
{
    private const int ChunkBytes = 250;

    private int _tag, _night, _firstPage, _next, _end;

    public void Stop() => _end = _next;

    public Refusal Read(FrameDecoder command, FrameWriter reply)
    {
        int position = command.Word(1), count = command.Word(2);
        if (position < 0 || count < 0)
        {
            return Refusal.BadArgument;
        }

        recorder.PublishEeg();
        _tag = command.Tag;
        _night = command.Word(0);
        _firstPage = memory.FirstPageOf(_night);
        int length = memory.LengthOf(_night);
        _next = position;
        _end = count < length - position ? position + count : length;
        reply.Add(length);
        return Refusal.None;
    }

    /// <summary>Begins the next frame, if there is one and its night is still held.</summary>
    public bool TryTake(FrameWriter frame)
    {
        if (_next >= _end || !memory.Starts(_night, _firstPage))
        {
            return false;
        }

        int at = _next % EegMemory.PageBytes;
        int count = _end - _next < ChunkBytes ? _end - _next : ChunkBytes;
        count = count < EegMemory.PageBytes - at ? count : EegMemory.PageBytes - at;
        frame.Begin((int)FrameType.Eeg, _tag);
        frame.Add(_next);
        frame.Add(memory.PageAt(_firstPage, _next), at, count);
        _next += count;
        return true;
    }
}

using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware.Serial;

/// <summary>Lists, reads and erases logged nights. No number that a host sends can name another kind of file.</summary>
internal sealed class NightCommands
{
    private readonly Recorder _recorder;
    private readonly NightShelf _shelf;
    private readonly EegMemory _eeg;
    private readonly byte[] _chunk = new byte[Commands.ChunkBytes];

    public NightCommands(Recorder recorder, Stores stores)
    {
        _recorder = recorder;
        _shelf = stores.Nights;
        _eeg = stores.Eeg;
    }

    public Refusal Next(int after, FrameWriter reply)
    {
        if (after != 0 && !NightShelf.IsNumber(after))
        {
            return Refusal.BadArgument;
        }

        _recorder.PublishLog();
        int night = _shelf.FindAfter(after);
        reply.Add(night);
        reply.Add(night == 0 ? 0 : _shelf.LengthOf(night));
        return Refusal.None;
    }

    public Refusal Read(int night, int position, FrameWriter reply)
    {
        int length = NightShelf.IsNumber(night) ? _shelf.LengthOf(night) : 0;
        if (position < 0 || position >= length)
        {
            return Refusal.NoSuchNight;
        }

        int count = length - position < _chunk.Length ? length - position : _chunk.Length;
        if (!_shelf.TryRead(night, position, _chunk, count))
        {
            return Refusal.StorageFailed;
        }

        reply.Add(_chunk, 0, count);
        return Refusal.None;
    }

    public Refusal Erase(int night, int lengthRead)
    {
        if (!NightShelf.IsNumber(night))
        {
            return Refusal.BadArgument;
        }

        if (night == _recorder.Night || _shelf.LengthOf(night) > lengthRead)
        {
            return Refusal.NightUnread;
        }

        _eeg.Drop(night);
        return _shelf.TryErase(night) ? Refusal.None : Refusal.StorageFailed;
    }
}

using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>The logged nights: their numbers, which are never used twice, and the room that they take.</summary>
internal sealed class NightShelf
{
    private readonly IStorage _storage;
    private readonly TwinFile _counter;
    private readonly byte[] _word = new byte[4];
    private int _lastLogged, _lastCounted;

    public NightShelf(IStorage storage)
    {
        _storage = storage;
        _counter = new TwinFile(storage, Files.NightCounter);
        byte[]? counted = _counter.ReadCurrent();
        _lastLogged = _lastCounted = counted != null && counted.Length == 4 ? LittleEndian.ReadInt32(counted, 0) : 0;
        CapacityBytes = storage.CapacityBytes > Files.ReservedBytes ? storage.CapacityBytes - Files.ReservedBytes : 0;
        for (int night = FindAfter(0); night != 0; night = FindAfter(night))
        {
            UsedBytes += LengthOf(night);
            _lastLogged = night > _lastLogged ? night : _lastLogged;
        }
    }

    public int CapacityBytes { get; }

    public int UsedBytes { get; private set; }

    /// <summary>Whether a frame of the longest kind would not fit any more.</summary>
    public bool IsFull => CapacityBytes - UsedBytes < Frame.MaxBytes;

    /// <summary>The number for a new night. One that logs nothing leaves its number to the next.</summary>
    public int NextNumber => _lastLogged + 1;

    /// <summary>Whether a night may have this number. Any other would name another kind of file.</summary>
    public static bool IsNumber(int night) => night is > 0 and <= int.MaxValue - Files.Nights;

    /// <summary>The next logged night; 0 if there is none.</summary>
    public int FindAfter(int night)
    {
        int file = _storage.FindAfter(Files.Nights + night);
        return file == 0 ? 0 : file - Files.Nights;
    }

    public int LengthOf(int night) => _storage.LengthOf(Files.Nights + night);

    public bool TryRead(int night, int position, byte[] buffer, int count) =>
        _storage.TryRead(Files.Nights + night, position, buffer, 0, count);

    public bool TryAppend(int night, byte[] bytes, int count)
    {
        _lastLogged = night;
        UsedBytes += count;
        return _storage.TryAppend(Files.Nights + night, bytes, 0, count);
    }

    public bool TryErase(int night)
    {
        // The files themselves show the last number only until they are erased.
        if (_lastCounted != _lastLogged)
        {
            LittleEndian.WriteInt32(_word, 0, _lastLogged);
            _lastCounted = _counter.TryWrite(_word) ? _lastLogged : _lastCounted;
        }

        int length = LengthOf(night);
        bool isGone = _storage.TryDelete(Files.Nights + night);
        UsedBytes -= isGone ? length : 0;
        return isGone;
    }
}

using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>
/// A value in two files, written in turn, so that a power cut leaves the old value or the new. A file is: magic,
/// format version, generation, length and a CRC-32 of those and the value (4 bytes each), then the value.
/// </summary>
internal sealed class TwinFile
{
    private const int Magic = 0x1A545345; // "EST" and 0x1A
    private const int FormatVersion = 1;
    private const int SummedHeaderBytes = 16;
    private const int HeaderBytes = SummedHeaderBytes + 4;

    private readonly IStorage _storage;
    private readonly int _firstFile;
    private readonly byte[] _header = new byte[HeaderBytes];
    private int _current, _generation;

    public TwinFile(IStorage storage, int firstFile)
    {
        _storage = storage;
        _firstFile = firstFile;
        bool hasFirst = Read(0) != null;
        int firstGeneration = LittleEndian.ReadInt32(_header, 8);
        bool hasSecond = Read(1) != null;
        int secondGeneration = LittleEndian.ReadInt32(_header, 8);

        // By difference, which stays right when the generation wraps.
        _current = hasFirst && (!hasSecond || firstGeneration - secondGeneration > 0) ? 0 : 1;
        _generation = _current == 0 ? firstGeneration : hasSecond ? secondGeneration : 0;
    }

    /// <summary>The value last written; null if there is none.</summary>
    public byte[]? ReadCurrent() => Read(_current);

    /// <summary>The value before it; null if there is none.</summary>
    public byte[]? ReadPrevious() => Read(1 - _current);

    /// <summary>
    /// The current value is of no use: the previous one takes its place, and the next write spares that.
    /// </summary>
    public void FallBack() => _current = 1 - _current;

    /// <summary>Replaces the previous value, and reads it back. On failure the current value stays.</summary>
    public bool TryWrite(byte[] value)
    {
        int other = 1 - _current;
        LittleEndian.WriteInt32(_header, 0, Magic);
        LittleEndian.WriteInt32(_header, 4, FormatVersion);
        LittleEndian.WriteInt32(_header, 8, _generation + 1);
        LittleEndian.WriteInt32(_header, 12, value.Length);
        LittleEndian.WriteInt32(_header, SummedHeaderBytes, Checksum(value));
        if (_storage.TryDelete(_firstFile + other)
            && _storage.TryAppend(_firstFile + other, _header, 0, HeaderBytes)
            && _storage.TryAppend(_firstFile + other, value, 0, value.Length)
            && TryReadInto(other, value))
        {
            _current = other;
            _generation++;
            return true;
        }

        // A write that was reported as failed must not come to light at the next start.
        _storage.TryDelete(_firstFile + other);
        return false;
    }

    private byte[]? Read(int slot)
    {
        int length = _storage.LengthOf(_firstFile + slot) - HeaderBytes;
        if (length <= 0 || length > DeviceModel.MaxImageBytes)
        {
            return null;
        }

        byte[] value = new byte[length];
        return TryReadInto(slot, value) ? value : null;
    }

    private bool TryReadInto(int slot, byte[] value) =>
        _storage.TryRead(_firstFile + slot, 0, _header, 0, HeaderBytes)
        && LittleEndian.ReadInt32(_header, 0) == Magic
        && LittleEndian.ReadInt32(_header, 4) == FormatVersion
        && LittleEndian.ReadInt32(_header, 12) == value.Length
        && _storage.TryRead(_firstFile + slot, HeaderBytes, value, 0, value.Length)
        && LittleEndian.ReadInt32(_header, SummedHeaderBytes) == Checksum(value);

    private int Checksum(byte[] value) =>
        Crc32.Append(Crc32.Append(0, _header, 0, SummedHeaderBytes), value, 0, value.Length);
}

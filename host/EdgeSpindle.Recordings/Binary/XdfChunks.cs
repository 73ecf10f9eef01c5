using System.Buffers.Binary;

namespace EdgeSpindle.Recordings;

internal enum XdfTag
{
    StreamHeader = 2,
    Samples = 3,
    ClockOffset = 4,
}

/// <summary>Walks the chunks of an XDF file. Each has a length, a tag and, in those read here, its stream.</summary>
internal sealed class XdfChunks : IDisposable
{
    private const int MostChunkBytes = 1 << 28;

    private readonly string _path;
    private readonly BufferedStream _stream;
    private readonly long _length;
    private long _next = "XDF:".Length;
    private byte[] _bytes = new byte[16];
    private int _read;

    public XdfChunks(string path)
    {
        (_path, _stream) = (path, new BufferedStream(InputFile.Open(path), 1 << 16));
        try
        {
            _length = _stream.Length;
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    public XdfTag Tag { get; private set; }

    public uint StreamId { get; private set; }

    /// <summary>The size of the chunk after its stream's number.</summary>
    public int Size { get; private set; }

    /// <summary>Where the chunk ends in the file.</summary>
    public long End => _next;

    /// <summary>Whether the walk ended before the file did.</summary>
    public bool IsCut => _next < _length;

    public bool Next()
    {
        _stream.Position = _next;
        Span<byte> head = stackalloc byte[14];
        head.Clear();
        int width = _stream.ReadByte();
        if (width is not (1 or 4 or 8) || _stream.ReadAtLeast(head[..width], width, throwOnEndOfStream: false) < width)
        {
            return false;
        }

        ulong size = BinaryPrimitives.ReadUInt64LittleEndian(head);
        if (size is < 2 or > MostChunkBytes || _stream.Position + (long)size > _length)
        {
            return false;
        }

        _next = _stream.Position + (long)size;
        _stream.ReadExactly(head.Slice(8, Math.Min(6, (int)size)));
        Tag = size < 6 ? 0 : (XdfTag)BinaryPrimitives.ReadUInt16LittleEndian(head[8..]);
        (StreamId, Size, _read) = (BinaryPrimitives.ReadUInt32LittleEndian(head[10..]), (int)size - 6, -1);
        return true;
    }

    /// <summary>The chunk's next bytes, valid until the next chunk.</summary>
    public ReadOnlyMemory<byte> Take(long count)
    {
        if (_read < 0)
        {
            _bytes = _bytes.Length < Size ? new byte[Size] : _bytes;
            _stream.ReadExactly(_bytes, _read = 0, Size);
        }

        return count >= 0 && count <= Size - _read
            ? _bytes.AsMemory((_read += (int)count) - (int)count, (int)count)
            : throw Damaged();
    }

    public double TakeDouble() => BinaryPrimitives.ReadDoubleLittleEndian(Take(8).Span);

    /// <summary>A count that first gives its own width.</summary>
    public long TakeCount() => Take(1).Span[0] switch
    {
        1 => Take(1).Span[0],
        4 => BinaryPrimitives.ReadUInt32LittleEndian(Take(4).Span),
        8 => BinaryPrimitives.ReadInt64LittleEndian(Take(8).Span),
        _ => throw Damaged(),
    };

    /// <summary>The time before a sample; null if it is left to follow from the one before.</summary>
    public double? TakeStamp() => Take(1).Span[0] switch
    {
        0 => null,
        8 => TakeDouble(),
        _ => throw Damaged(),
    };

    public void Dispose() => _stream.Dispose();

    private InvalidDataException Damaged() =>
        Refusal.Of(_path, $"the XDF file is damaged before byte {_next}. Copy it again.");
}

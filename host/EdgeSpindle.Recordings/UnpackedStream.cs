using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.IO.Compression;

namespace EdgeSpindle.Recordings;

/// <summary>
/// Compressed data as a stream that seeks, without a copy on disk. It keeps the bytes just passed; a seek to before
/// them unpacks from the start again, and keeps more from then on.
/// </summary>
internal sealed class UnpackedStream : Stream
{
    private const int LeastWindowBytes = 1 << 16;
    private const int MostWindowBytes = 1 << 27;

    // Only unpacking tells a length, and the readers ask for it each time they open a file.
    private static readonly ConcurrentDictionary<(string Path, long Bytes, DateTime Written), long> Lengths = [];

    private readonly string _path;
    private readonly Stream _packed;
    private readonly long? _zlibOffset;
    private Stream? _unpacker;
    private byte[] _window = new byte[LeastWindowBytes];
    private long _unpacked;

    /// <param name="path">The file, for messages.</param>
    /// <param name="packed">Its bytes. Disposed with this stream.</param>
    /// <param name="zlibOffset">Where a zlib stream starts in it; null if all of it is gzip.</param>
    public UnpackedStream(string path, Stream packed, long? zlibOffset = null) =>
        (_path, _packed, _zlibOffset) = (path, packed, zlibOffset);

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Position { get; set; }

    public override long Length => Lengths.GetOrAdd(
        (Path.GetFullPath(_path), _packed.Length + (_zlibOffset ?? 0), File.GetLastWriteTimeUtc(_path)), _ =>
        {
            while (Unpack())
            {
            }

            return _unpacked;
        });

    /// <summary>The share of a stream that has been read, without unpacking the rest to learn its length.</summary>
    public static double Progress(Stream stream) => stream is UnpackedStream unpacked
        ? Progress(unpacked._packed)
        : Math.Min(1, (double)stream.Position / stream.Length);

    public override int Read(Span<byte> buffer)
    {
        if (Position < _unpacked - _window.Length)
        {
            // Readers step back within a record, or else return to the start.
            long wanted = Position == 0 ? 0 : 2 * (_unpacked - Position);
            _window = wanted > _window.Length && wanted <= MostWindowBytes ? new byte[wanted] : _window;
            _unpacker?.Dispose();
            (_unpacker, _unpacked) = (null, 0);
        }

        while (Position >= _unpacked)
        {
            if (!Unpack())
            {
                return 0;
            }
        }

        int start = (int)(Position % _window.Length);
        int count = (int)Math.Min(Math.Min(buffer.Length, _window.Length - start), _unpacked - Position);
        _window.AsSpan(start, count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.Current ? Position : Length);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _unpacker?.Dispose();
        _packed.Dispose();
        base.Dispose(disposing);
    }

    private bool Unpack()
    {
        if (_unpacker is null)
        {
            _packed.Position = _zlibOffset ?? 0;
            _unpacker = _zlibOffset is null
                ? new GZipStream(_packed, CompressionMode.Decompress, leaveOpen: true)
                : new ZLibStream(_packed, CompressionMode.Decompress, leaveOpen: true);
        }

        int start = (int)(_unpacked % _window.Length), read;
        try
        {
            read = _unpacker.Read(_window, start, Math.Min(_window.Length - start, LeastWindowBytes / 2));
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException { InnerException: null })
        {
            throw Damaged();
        }

        _unpacked += read;
        Limits.CheckUnpacked(_path, _packed.Position, _unpacked);
        return read > 0 || (_zlibOffset is null && IsCut() ? throw Damaged() : false);
    }

    /// <summary>GZipStream ends a cut file in silence. A whole one ends in the length of its last member.</summary>
    private bool IsCut()
    {
        Span<byte> length = stackalloc byte[4];
        _packed.Position = Math.Max(0, _packed.Length - length.Length);
        return _packed.ReadAtLeast(length, length.Length, throwOnEndOfStream: false) < length.Length
            || BinaryPrimitives.ReadUInt32LittleEndian(length) > _unpacked;
    }

    private InvalidDataException Damaged() =>
        Refusal.Of(_path, "its compressed data are damaged or cut short. Copy or download it again.");
}

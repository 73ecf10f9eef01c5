using System;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Parity;

/// <summary>Files in memory, with room for a few nights' numbers.</summary>
internal sealed class ArrayStorage : IStorage
{
    private readonly byte[]?[] _files = new byte[Files.Nights + 8][];

    public int CapacityBytes => 1 << 20;

    /// <summary>Of every byte that was written, in order.</summary>
    public int Checksum { get; private set; }

    /// <summary>The same of the night logs alone.</summary>
    public int LogChecksum { get; private set; }

    public int FindAfter(int file)
    {
        while (++file < _files.Length)
        {
            if (_files[file] != null)
            {
                return file;
            }
        }

        return 0;
    }

    public int LengthOf(int file) => _files[file] is byte[] bytes ? bytes.Length : 0;

    public bool TryRead(int file, int position, byte[] buffer, int offset, int count)
    {
        if (_files[file] is not byte[] bytes || position + count > bytes.Length)
        {
            return false;
        }

        Array.Copy(bytes, position, buffer, offset, count);
        return true;
    }

    public bool TryAppend(int file, byte[] buffer, int offset, int count)
    {
        int length = LengthOf(file);
        byte[] grown = new byte[length + count];
        TryRead(file, 0, grown, 0, length);
        Array.Copy(buffer, offset, grown, length, count);
        _files[file] = grown;
        Checksum = Digest.Add(Checksum, buffer, offset, count);
        LogChecksum = file < Files.Nights ? LogChecksum : Digest.Add(LogChecksum, buffer, offset, count);
        return true;
    }

    public bool TryDelete(int file)
    {
        _files[file] = null;
        return true;
    }
}

using System;

namespace EdgeSpindle.Core.Protocol;

/// <summary>Builds one frame at a time in its own buffer, and checksums it in slices.</summary>
public sealed class FrameWriter
{
    private readonly byte[] _bytes = new byte[Frame.MaxBytes];
    private int _length, _summed, _crc;

    /// <summary>A writer of frames of this version.</summary>
    public FrameWriter(int version)
    {
        _bytes[0] = Frame.Sync;
        _bytes[1] = (byte)version;
    }

    /// <summary>The frame starts at index 0.</summary>
    public byte[] Bytes => _bytes;

    /// <summary>The bytes so far; the whole frame once it is sealed.</summary>
    public int Length => _length;

    /// <summary>How much more payload fits.</summary>
    public int Room => Frame.HeaderBytes + Frame.MaxPayloadBytes - _length;

    /// <summary>Starts a frame, dropping the last. Type and tag are taken modulo 256.</summary>
    public void Begin(int type, int tag)
    {
        _bytes[2] = (byte)type;
        _bytes[3] = (byte)tag;
        _length = Frame.HeaderBytes;
        _summed = _crc = 0;
    }

    /// <summary>Adds a 32-bit word to the payload.</summary>
    public void Add(int word)
    {
        LittleEndian.WriteInt32(_bytes, _length, word);
        _length += 4;
    }

    /// <summary>Adds bytes to the payload.</summary>
    public void Add(byte[] source, int offset, int count)
    {
        Array.Copy(source, offset, _bytes, _length, count);
        _length += count;
    }

    /// <summary>Checksums at most this many bytes more. Once it returns true the frame is complete.</summary>
    public bool SealSlice(int maxBytes)
    {
        if (_summed == 0)
        {
            _bytes[4] = (byte)(_length - Frame.HeaderBytes);
            _bytes[5] = (byte)Frame.HeaderCheck(_bytes, 0);
        }

        int count = _length - _summed < maxBytes ? _length - _summed : maxBytes;
        _crc = Crc32.Append(_crc, _bytes, _summed, count);
        _summed += count;
        if (_summed < _length)
        {
            return false;
        }

        Add(_crc);
        return true;
    }
}

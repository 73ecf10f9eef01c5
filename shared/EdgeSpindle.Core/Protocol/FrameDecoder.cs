using System;

namespace EdgeSpindle.Core.Protocol;

/// <summary>
/// Finds frames in a stream of bytes, in slices. After a damaged frame the search goes on from its second byte, so
/// noise costs only the frames that it touches.
/// </summary>
public sealed class FrameDecoder
{
    private readonly byte[] _bytes = new byte[2 * Frame.MaxBytes];

    // A candidate starts at _start. Its header is good once _length, its size without the checksum, is not 0.
    private int _start, _end, _length, _summed, _crc, _found;

    /// <summary>Where the caller puts new bytes, and finds payloads.</summary>
    public byte[] Bytes => _bytes;

    /// <summary>Whether nothing more can be found without new bytes.</summary>
    public bool NeedsBytes => _end - _start < (_length == 0 ? Frame.HeaderBytes : _length + Frame.ChecksumBytes);

    /// <summary>The version of the frame just found.</summary>
    public int Version => _bytes[_found + 1];

    /// <summary>Its type.</summary>
    public int Type => _bytes[_found + 2];

    /// <summary>Its tag.</summary>
    public int Tag => _bytes[_found + 3];

    /// <summary>Where its payload starts in <see cref="Bytes"/>. It stays until <see cref="MakeRoom"/>.</summary>
    public int PayloadStart => _found + Frame.HeaderBytes;

    /// <summary>The length of its payload.</summary>
    public int PayloadBytes => _bytes[_found + 4];

    /// <summary>A 32-bit word of its payload, counted from 0.</summary>
    public int Word(int index) => LittleEndian.ReadInt32(_bytes, _found + Frame.HeaderBytes + (4 * index));

    /// <summary>
    /// Returns the index in <see cref="Bytes"/> for new bytes. While <see cref="NeedsBytes"/>, there is room from
    /// there to the array's end for at least the rest of a frame.
    /// </summary>
    public int MakeRoom()
    {
        // Only from the upper half, so that the two ranges never overlap.
        if (_start >= Frame.MaxBytes)
        {
            Array.Copy(_bytes, _start, _bytes, 0, _end - _start);
            _end -= _start;
            _start = 0;
        }

        return _end;
    }

    /// <summary>Takes the bytes that the caller has put there.</summary>
    public void Accept(int count) => _end += count;

    /// <summary>Looks at about this many bytes, at up to 35 IL instructions each. True if that ends a frame.</summary>
    public bool FindSlice(int maxBytes)
    {
        if (_length == 0)
        {
            FindHeader(maxBytes);
            return false;
        }

        if (NeedsBytes)
        {
            return false;
        }

        int count = _length - _summed < maxBytes ? _length - _summed : maxBytes;
        _crc = Crc32.Append(_crc, _bytes, _start + _summed, count);
        _summed += count;
        if (_summed < _length)
        {
            return false;
        }

        bool isSound = _crc == LittleEndian.ReadInt32(_bytes, _start + _length);
        _found = _start;
        _start += isSound ? _length + Frame.ChecksumBytes : 1;
        _length = 0;
        return isSound;
    }

    /// <summary>Gives up on a frame whose rest will not come. False if none was begun.</summary>
    public bool Abandon()
    {
        if (_length == 0)
        {
            return false;
        }

        _start++;
        _length = 0;
        return true;
    }

    private void FindHeader(int maxBytes)
    {
        byte[] bytes = _bytes;
        int at = _start;
        int stop = _end - Frame.HeaderBytes + 1;
        stop = stop < at + maxBytes ? stop : at + maxBytes;
        while (at < stop && bytes[at] != Frame.Sync)
        {
            at++;
        }

        if (at < stop)
        {
            if (bytes[at + 5] == Frame.HeaderCheck(bytes, at))
            {
                _length = Frame.HeaderBytes + bytes[at + 4];
                _summed = _crc = 0;
            }
            else
            {
                at++;
            }
        }

        _start = at;
    }
}

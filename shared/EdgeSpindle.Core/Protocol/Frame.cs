namespace EdgeSpindle.Core.Protocol;

/// <summary>
/// The layout of a frame, on the wire and in night logs: sync, version, type, tag, payload length, a check of those
/// four, the payload, and a CRC-32 of all that. The layout is the same in every version.
/// </summary>
public static class Frame
{
    /// <summary>The version of the wire protocol.</summary>
    public const int WireVersion = 1;

    /// <summary>The version of the night log format.</summary>
    public const int LogVersion = 1;

    /// <summary>The first byte.</summary>
    public const int Sync = 0xE5;

    /// <summary>The bytes before the payload.</summary>
    public const int HeaderBytes = 6;

    /// <summary>The bytes after the payload.</summary>
    public const int ChecksumBytes = 4;

    /// <summary>The longest payload.</summary>
    public const int MaxPayloadBytes = 255;

    /// <summary>The longest frame.</summary>
    public const int MaxBytes = HeaderBytes + MaxPayloadBytes + ChecksumBytes;

    /// <summary>A reply's type is its command's plus this.</summary>
    public const int ReplyBit = 0x80;

    /// <summary>The header's last byte. It keeps a stray sync byte from holding up the frames behind it.</summary>
    public static int HeaderCheck(byte[] bytes, int start) =>
        ~((int)bytes[start + 1] + bytes[start + 2] + bytes[start + 3] + bytes[start + 4]) & 0xFF;
}

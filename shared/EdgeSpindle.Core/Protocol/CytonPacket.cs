namespace EdgeSpindle.Core.Protocol;

/// <summary>
/// The layout of an OpenBCI Cyton's sample packet: a start byte, a counter, eight big-endian 24-bit codes, three
/// big-endian 16-bit auxiliary values and an end byte. It has no checksum.
/// </summary>
public static class CytonPacket
{
    /// <summary>Its size.</summary>
    public const int Bytes = 33;

    /// <summary>The first byte.</summary>
    public const int Start = 0xA0;

    /// <summary>Where the sample's number is, modulo 256.</summary>
    public const int CounterOffset = 1;

    /// <summary>Where the codes start.</summary>
    public const int CodesOffset = 2;

    /// <summary>The codes in a packet.</summary>
    public const int Channels = 8;

    /// <summary>Where the auxiliary values start.</summary>
    public const int AuxiliaryOffset = CodesOffset + (3 * Channels);

    /// <summary>The lowest end byte; it says that the auxiliary values are accelerations.</summary>
    public const int FirstEnd = 0xC0;

    /// <summary>The end byte for auxiliary values that are to be taken as they are.</summary>
    public const int PlainEnd = 0xC1;

    /// <summary>The highest end byte.</summary>
    public const int LastEnd = 0xC6;

    /// <summary>What ends every reply to a command.</summary>
    public const string EndOfReply = "$$$";
}

namespace EdgeSpindle.Core;

/// <summary>Integers in byte arrays, low byte first, as every EdgeSpindle format stores them.</summary>
public static class LittleEndian
{
    /// <summary>Reads 16 bits as 0 to 65,535.</summary>
    public static int ReadUInt16(byte[] bytes, int offset) => (bytes[offset + 1] << 8) | bytes[offset];

    /// <summary>Reads 16 bits with their sign.</summary>
    public static int ReadInt16(byte[] bytes, int offset) => (ReadUInt16(bytes, offset) ^ 0x8000) - 0x8000;

    /// <summary>Reads 32 bits with their sign.</summary>
    public static int ReadInt32(byte[] bytes, int offset) =>
        (ReadInt16(bytes, offset + 2) << 16) | ReadUInt16(bytes, offset);

    /// <summary>Writes the low 16 bits.</summary>
    public static void WriteInt16(byte[] bytes, int offset, int value)
    {
        bytes[offset] = (byte)value;
        bytes[offset + 1] = (byte)(value >> 8);
    }

    /// <summary>Writes all 32 bits.</summary>
    public static void WriteInt32(byte[] bytes, int offset, int value)
    {
        WriteInt16(bytes, offset, value);
        WriteInt16(bytes, offset + 2, value >> 16);
    }
}

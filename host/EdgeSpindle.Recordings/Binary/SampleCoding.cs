using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace EdgeSpindle.Recordings;

internal enum NumberType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    Single,
    Double,
}

/// <summary>How a binary file stores one number.</summary>
internal readonly record struct SampleCoding(NumberType Type, bool IsBigEndian = false)
{
    public int Bytes { get; } = Type switch
    {
        NumberType.Int8 or NumberType.UInt8 => 1,
        NumberType.Int16 or NumberType.UInt16 => 2,
        NumberType.Int64 or NumberType.Double => 8,
        _ => 4,
    };

    /// <summary>The number at the start of the bytes; NaN for one that is too large to be a measurement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(ReadOnlySpan<byte> bytes)
    {
        long bits = Bytes switch
        {
            1 => (sbyte)bytes[0],
            2 => IsBigEndian ? ReadInt16BigEndian(bytes) : ReadInt16LittleEndian(bytes),
            4 => IsBigEndian ? ReadInt32BigEndian(bytes) : ReadInt32LittleEndian(bytes),
            _ => IsBigEndian ? ReadInt64BigEndian(bytes) : ReadInt64LittleEndian(bytes),
        };
        double value = Type switch
        {
            NumberType.Single => BitConverter.Int32BitsToSingle((int)bits),
            NumberType.Double => BitConverter.Int64BitsToDouble(bits),
            NumberType.UInt8 => (byte)bits,
            NumberType.UInt16 => (ushort)bits,
            NumberType.UInt32 => (uint)bits,
            _ => (double)bits,
        };
        return Math.Abs(value) < 1e30 ? value : double.NaN;
    }
}

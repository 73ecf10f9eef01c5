namespace EdgeSpindle.Device.Simulation;

/// <summary>One direction of a simulated line, with a buffer of a fixed size.</summary>
internal sealed class ByteQueue(int capacity)
{
    private int _start;

    public byte[] Bytes { get; } = new byte[capacity];

    public int Start => _start;

    public int Count { get; private set; }

    public int Room => Bytes.Length - Count;

    /// <summary>Takes what fits, and returns how much that is.</summary>
    public int Put(ReadOnlySpan<byte> bytes)
    {
        int count = Math.Min(bytes.Length, Room);
        if (_start + Count + count > Bytes.Length)
        {
            Bytes.AsSpan(_start, Count).CopyTo(Bytes);
            _start = 0;
        }

        bytes[..count].CopyTo(Bytes.AsSpan(_start + Count));
        Count += count;
        return count;
    }

    public int Take(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, Count);
        if (count != 0)
        {
            Bytes.AsSpan(_start, count).CopyTo(buffer);
            Drop(count);
        }

        return count;
    }

    public void Drop(int count) => (_start, Count) = (count == Count ? 0 : _start + count, Count - count);
}

using EdgeSpindle.Firmware.Serial;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>The line at 115200 baud, with the transmitter's FIFO and a USB bridge's delay.</summary>
internal sealed class TimedUart(Processor processor) : ISerialLink
{
    private const int ByteUs = 87, FifoBytes = 120, UsbUs = 8_000;
    private static readonly CallCost Look = new(2_200), Move = new(5_600);

    private readonly Queue<(long ArrivalUs, byte Value)> _toBoard = [], _toHost = [];
    private long _sentUs, _receivedUs;

    public bool HasReachedHost => HasArrived(_toHost);

    public int Read(byte[] buffer, int offset, int count)
    {
        processor.Call(HasArrived(_toBoard) ? Move : Look);
        return Take(_toBoard, buffer.AsSpan(offset, count));
    }

    public int Write(byte[] buffer, int offset, int count)
    {
        _sentUs = Math.Max(_sentUs, processor.Microseconds);
        int room = FifoBytes - (int)((_sentUs - processor.Microseconds) / ByteUs);
        count = room < count && room < FifoBytes / 2 ? 0 : Math.Min(count, room);
        processor.Call(count == 0 ? Move : new CallCost(2 * Move.Instructions));
        foreach (byte value in buffer.AsSpan(offset, count))
        {
            _toHost.Enqueue(((_sentUs += ByteUs) + UsbUs, value));
        }

        return count;
    }

    public int HostRead(Span<byte> buffer) => Take(_toHost, buffer);

    public void HostWrite(ReadOnlySpan<byte> bytes)
    {
        _receivedUs = Math.Max(_receivedUs, processor.Microseconds);
        foreach (byte value in bytes)
        {
            _toBoard.Enqueue((_receivedUs += ByteUs, value));
        }
    }

    private bool HasArrived(Queue<(long ArrivalUs, byte Value)> line) =>
        line.TryPeek(out (long ArrivalUs, byte Value) next) && next.ArrivalUs <= processor.Microseconds;

    private int Take(Queue<(long ArrivalUs, byte Value)> line, Span<byte> buffer)
    {
        int count = 0;
        while (count < buffer.Length && HasArrived(line))
        {
            buffer[count++] = line.Dequeue().Value;
        }

        return count;
    }
}

using System;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// The latest events as numbered records. The log and the host each read at their own pace, and a reader that falls
/// behind loses the oldest: nothing waits for it. Numbers wrap, so they are compared by difference.
/// </summary>
internal sealed class EventQueue
{
    /// <summary>A power of two; about ten minutes of sleep.</summary>
    public const int Capacity = 128;

    private readonly byte[] _bytes = new byte[Capacity * EventRecord.MaxBytes];

    /// <summary>The next event's number. It wraps soon after start-up, so that this is no rare case.</summary>
    public int Count { get; private set; } = int.MaxValue - 20;

    /// <summary>Adds a record. Its kind decides how much of the two words counts.</summary>
    public void Add(EventKind kind, int position, int first, int second)
    {
        byte[] bytes = _bytes;
        int at = (Count++ & (Capacity - 1)) * EventRecord.MaxBytes;
        bytes[at] = (byte)kind;
        LittleEndian.WriteInt32(bytes, at + 1, position);
        LittleEndian.WriteInt32(bytes, at + EventRecord.HeaderBytes, first);
        LittleEndian.WriteInt32(bytes, at + EventRecord.HeaderBytes + 4, second);
    }

    public void AddEpoch(int epoch, int verdict, byte[]? measures)
    {
        int end = ((Count & (Capacity - 1)) + 1) * EventRecord.MaxBytes;
        Add(measures == null ? EventKind.Epoch : EventKind.MeasuredEpoch, epoch, verdict, 0);
        if (measures != null)
        {
            Array.Copy(measures, 0, _bytes, end - measures.Length, measures.Length);
        }
    }

    /// <summary>This event's number if it is still held or comes next; else the oldest that is held.</summary>
    public int HeldFrom(int number) => Count - number > Capacity ? Count - Capacity : number;

    public bool IsOfExperiment(int number) =>
        _bytes[(number & (Capacity - 1)) * EventRecord.MaxBytes] >= (int)EventKind.Stimulus;

    public EventKind CopyTo(FrameWriter frame, int number)
    {
        int at = (number & (Capacity - 1)) * EventRecord.MaxBytes;
        var kind = (EventKind)(int)_bytes[at];
        frame.Add(_bytes, at, EventRecord.SizeOf(kind));
        return kind;
    }
}

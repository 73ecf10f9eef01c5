using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>An event's kind, with both kinds of epoch as one, and its sample or epoch.</summary>
internal sealed record Event(EventKind Kind, int Position);

/// <summary>Reads events as the first release does, and fails where it would lose one that it knows.</summary>
internal static class ReleasedEvents
{
    // By kind, from 1.
    private static readonly int[] Sizes = [5, 13, 9, 9, 9, 13, 5, 21];

    /// <summary>On the line each event has its own frame, so one of a new kind is skipped with a warning.</summary>
    public static IEnumerable<Event> In(IEnumerable<WireFrame> streamed) => streamed
        .Where(frame => frame.Type == FrameType.Event && IsKnown(frame.Payload[4]))
        .SelectMany(frame => Records(frame.Payload[4..]));

    /// <summary>In a log a frame of a new type is skipped, but a record of a new kind hides those behind it.</summary>
    public static IEnumerable<Event> InLog(List<byte> log)
    {
        List<WireFrame> frames = WireFrame.Take(log);
        Assert.Empty(log);
        Assert.True(frames is [{ Type: FrameType.LogHeader, Payload.Length: >= 12 }, ..], "The log has no header.");
        Assert.All(frames, (frame, index) => Assert.Equal((1, index & 0xFF), (frame.Version, frame.Tag)));
        return frames.Where(frame => frame.Type == FrameType.LogEvents).SelectMany(frame => Records(frame.Payload));
    }

    private static bool IsKnown(int kind) => kind >= 1 && kind <= Sizes.Length;

    private static IEnumerable<Event> Records(byte[] bytes)
    {
        for (; bytes.Length > 0; bytes = bytes[Sizes[bytes[0] - 1]..])
        {
            EventKind kind = bytes[0] == (int)EventKind.MeasuredEpoch ? EventKind.Epoch : (EventKind)bytes[0];
            bool isReadable = IsKnown(bytes[0]) && bytes.Length >= Sizes[bytes[0] - 1] && kind switch
            {
                EventKind.Epoch => bytes[5..] is [<= 5, <= 100, _, <= 100, ..],
                EventKind.Gap => BitConverter.ToInt32(bytes, 5) > 0,
                _ => true,
            };
            Assert.True(isReadable, $"A released host cannot read the records {Convert.ToHexStringLower(bytes)}.");
            yield return new Event(kind, BitConverter.ToInt32(bytes, 1));
        }
    }
}

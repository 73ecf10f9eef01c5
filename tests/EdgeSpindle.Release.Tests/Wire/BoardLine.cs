using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>The host's end of a line, in frames.</summary>
internal sealed class BoardLine(IBoardLink link)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5), Tick = TimeSpan.FromMilliseconds(100);
    private readonly List<byte> _received = [];
    private readonly byte[] _buffer = new byte[4096];

    /// <summary>All that crossed it in either direction, in order.</summary>
    public List<WireFrame> Frames { get; } = [];

    public void Send(WireFrame command)
    {
        Frames.Add(command);
        link.Write(command.Bytes);
    }

    public List<WireFrame> Receive(TimeSpan timeout)
    {
        _received.AddRange(_buffer.AsSpan(0, link.Read(_buffer, timeout)));
        List<WireFrame> frames = WireFrame.Take(_received);
        Frames.AddRange(frames);
        return frames;
    }

    public WireFrame Ask(WireFrame command)
    {
        Send(command);
        return Await(
            Frames.Count, frame => frame.Type == command.Type + Frame.ReplyBit && frame.Tag == command.Tag, "reply");
    }

    /// <summary>Listens until a frame from this index on is the event that ends a night.</summary>
    public void AwaitEnd(int start) => Await(
        start, frame => frame is { Type: FrameType.Event, Payload: [_, _, _, _, (byte)EventKind.End, ..] }, "end");

    private WireFrame Await(int start, Func<WireFrame, bool> isWanted, string what)
    {
        TimeSpan deadline = link.Elapsed + Patience;
        for (int next = start; ; next++)
        {
            while (next == Frames.Count)
            {
                Assert.True(link.Elapsed < deadline, $"No {what} came after {Frames[start - 1]}.");
                Receive(Tick);
            }

            if (isWanted(Frames[next]))
            {
                return Frames[next];
            }
        }
    }
}

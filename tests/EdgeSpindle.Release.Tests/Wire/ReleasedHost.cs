using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>
/// Sends a released tool's frames to another board, byte for byte. Only the length of a log and the number of an event
/// are taken from that board's answers, as the tool takes them, because they depend on what the detector found.
/// </summary>
internal sealed class ReleasedHost(BoardLine line)
{
    private readonly Dictionary<int, int> _logBytes = [];
    private int _firstEvent;

    /// <summary>Each recorded exchange beside the one that took its place.</summary>
    public List<(Exchange Released, Exchange Today)> Exchanges { get; } = [];

    /// <summary>The logs that were downloaded, by night.</summary>
    public Dictionary<int, List<byte>> Logs { get; } = [];

    public void Play(Scene scene)
    {
        foreach (Exchange released in scene.Exchanges)
        {
            bool isDone = released.Reply.Words[0] == (int)Refusal.None;
            if (isDone && released.Command.Type == FrameType.ReadNight)
            {
                Download(released.Command.Words[0]);
                continue;
            }

            WireFrame command = isDone ? Adapt(released.Command) : released.Command;
            int start = line.Frames.Count + 1;
            WireFrame reply = line.Ask(command);
            Assert.True(
                (reply.Version, reply.Words[0]) == (released.Reply.Version, released.Reply.Words[0]),
                $"In '{scene.Run.Command}', {command} got {reply} in place of {released.Reply}.");
            if (isDone)
            {
                Follow(command, reply, start);
            }

            WireFrame[] streamed = [.. line.Frames[start..].Where(frame => !frame.IsReply)];
            Exchanges.Add((released, new Exchange(command, reply, streamed)));
        }
    }

    private WireFrame Adapt(WireFrame command) => command.Type switch
    {
        FrameType.EraseNight => command with { Payload = Frames.Words(command.Words[0], _logBytes[command.Words[0]]) },
        FrameType.Resend => command with { Payload = Frames.Words(command.Words[0], _firstEvent) },
        _ => command,
    };

    private void Follow(WireFrame command, WireFrame reply, int start)
    {
        if (command.Type == FrameType.NextNight)
        {
            _logBytes[reply.Words[1]] = reply.Words[2];
        }
        else if (command.Type is FrameType.Watch or FrameType.Resend)
        {
            _firstEvent = command.Type == FrameType.Watch ? reply.Words[3] : _firstEvent;
            line.AwaitEnd(start);
        }
    }

    private void Download(int night)
    {
        Logs.TryAdd(night, []);
        while (Logs[night].Count < _logBytes[night])
        {
            WireFrame chunk = line.Ask(WireFrame.Of(FrameType.ReadNight, night, Logs[night].Count));
            Assert.True(chunk.Payload is [0, 0, 0, 0, _, ..], $"Night {night} ends early, with {chunk}.");
            Logs[night].AddRange(chunk.Payload[4..]);
        }
    }
}

using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

/// <summary>A board that is not ours: a script gives the words of each reply, or null for none.</summary>
internal sealed class ScriptedLink(Func<FrameType, byte[], int[]?> script, int version = Frame.WireVersion) : IBoardLink
{
    private readonly List<byte> _replies = [];

    public List<(FrameType Type, byte[] Payload)> Commands { get; } = [];

    /// <summary>Sent after each command.</summary>
    public byte[] Chatter { get; init; } = [];

    public string Name => "the test port";

    public TimeSpan Elapsed { get; private set; }

    public DateTimeOffset WallTime => Rig.PowerUpTime;

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        int count = Math.Min(buffer.Length, _replies.Count);
        _replies[..count].CopyTo(buffer);
        _replies.RemoveRange(0, count);
        Elapsed += count == 0 ? timeout : TimeSpan.Zero;
        return count;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.TrimStart((byte)0);
        Commands.Add(((FrameType)bytes[2], bytes[Frame.HeaderBytes..^Frame.ChecksumBytes].ToArray()));
        _replies.AddRange(Chatter);
        if (script(Commands[^1].Type, Commands[^1].Payload) is { } words)
        {
            _replies.AddRange(Frames.Of(bytes[2] + Frame.ReplyBit, bytes[3], Frames.Words(words), version));
        }
    }

    public void Dispose()
    {
    }
}

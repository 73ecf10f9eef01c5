using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>A frame by the released layout, spelled out here so that it does not follow today's decoder.</summary>
internal sealed record WireFrame(FrameType Type, int Tag, byte[] Payload, int Version = 1)
{
    public int[] Words =>
        [.. Payload.Chunk(4).Where(word => word.Length == 4).Select(word => BitConverter.ToInt32(word))];

    public bool IsReply => (int)Type >= 128;

    public byte[] Bytes
    {
        get
        {
            byte check = (byte)~(Version + (int)Type + Tag + Payload.Length);
            byte[] body = [0xE5, (byte)Version, (byte)Type, (byte)Tag, (byte)Payload.Length, check, .. Payload];
            return [.. body, .. Frames.Words(Crc32.Append(0, body, 0, body.Length))];
        }
    }

    public static WireFrame Of(FrameType type, params int[] words) => new(type, 0, Frames.Words(words));

    /// <summary>Takes the whole frames from the start of a line's bytes, with the zeros that pad them.</summary>
    public static List<WireFrame> Take(List<byte> line)
    {
        List<WireFrame> frames = [];
        while (true)
        {
            line.RemoveRange(0, line.TakeWhile(one => one == 0).Count());
            if (line.Count < 10 || line.Count < 10 + line[4])
            {
                return frames;
            }

            byte[] bytes = [.. line[..(10 + line[4])]];
            frames.Add(new WireFrame((FrameType)bytes[2], bytes[3], bytes[6..^4], bytes[1]));
            Assert.Equal(frames[^1].Bytes, bytes);
            line.RemoveRange(0, bytes.Length);
        }
    }

    public override string ToString() => $"{Type} [{string.Join(", ", Words.Take(20))}]";
}

using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Rigs;

internal static class Frames
{
    public static byte[] Of(
        int type, int tag, byte[] payload, int version = Frame.WireVersion, int sliceBytes = Frame.MaxBytes)
    {
        var writer = new FrameWriter(version);
        writer.Begin(type, tag);
        writer.Add(payload, 0, payload.Length);
        while (!writer.SealSlice(sliceBytes))
        {
        }

        return writer.Bytes[..writer.Length];
    }

    /// <summary>The samples that a closed log says its night had.</summary>
    public static int EndOf(byte[] log)
    {
        byte[] last = [];
        for (int at = 0; at < log.Length; at += Frame.HeaderBytes + log[at + 4] + Frame.ChecksumBytes)
        {
            last = log[at + 2] == (int)FrameType.LogEvents ? log[at..(at + Frame.HeaderBytes + log[at + 4])] : last;
        }

        Assert.Equal((byte)EventKind.End, last[^EventRecord.HeaderBytes]);
        return BitConverter.ToInt32(last, last.Length - 4);
    }

    public static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];

    public static byte[] Bytes(this Random random, int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}

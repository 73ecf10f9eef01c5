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

    public static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];

    public static byte[] Bytes(this Random random, int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}

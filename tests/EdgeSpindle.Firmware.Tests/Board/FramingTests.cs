using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

public class FramingTests
{
    [Fact]
    public void Frames_of_every_length_arrive_however_the_bytes_and_the_work_are_cut()
    {
        var random = new Random(1);
        byte[][] payloads = [.. Enumerable.Range(0, Frame.MaxPayloadBytes + 1).Select(random.Bytes)];
        byte[] stream = [.. payloads.SelectMany(payload => Frames.Of(1, 2, payload, sliceBytes: random.Next(1, 60)))];

        Assert.Equal(payloads, Decode(stream, random));
    }

    [Fact]
    public void No_frame_with_a_flipped_bit_is_accepted()
    {
        var random = new Random(2);
        byte[] frame = Frames.Of(1, 2, random.Bytes(40));
        for (int bit = 0; bit < 8 * frame.Length; bit++)
        {
            byte[] damaged = [.. frame];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));

            Assert.Empty(Decode(damaged, random));
        }
    }

    [Fact]
    public void Noise_and_cut_frames_cost_none_of_the_whole_frames_between_them()
    {
        var random = new Random(3);
        List<byte[]> payloads = [];
        List<byte> stream = [];
        for (int i = 0; i < 5000; i++)
        {
            byte[] other = Frames.Of(1, i, random.Bytes(random.Next(256)));
            stream.AddRange(random.Next(4) switch
            {
                0 => random.Bytes(random.Next(600)),
                1 => other[..random.Next(other.Length - Frame.ChecksumBytes)],
                2 => [.. Enumerable.Repeat((byte)Frame.Sync, random.Next(20))],
                _ => [.. Enumerable.Repeat(other[..Frame.HeaderBytes], random.Next(60)).SelectMany(header => header)],
            });
            payloads.Add(random.Bytes(random.Next(256)));
            stream.AddRange(Frames.Of(1, i, payloads[^1]));
        }

        Assert.Equal(payloads, Decode([.. stream], random));
    }

    private static List<byte[]> Decode(byte[] stream, Random random)
    {
        var decoder = new FrameDecoder();
        List<byte[]> payloads = [];
        for (int at = 0, steps = 0; at < stream.Length || !decoder.NeedsBytes || decoder.Abandon(); steps++)
        {
            Assert.True(steps < 1000 + (20 * stream.Length), "The decoder makes no progress.");
            if (decoder.NeedsBytes)
            {
                int to = decoder.MakeRoom();
                int count = Math.Min(random.Next(1, decoder.Bytes.Length - to + 1), stream.Length - at);
                Array.Copy(stream, at, decoder.Bytes, to, count);
                decoder.Accept(count);
                at += count;
            }
            else if (decoder.FindSlice(random.Next(1, 60)))
            {
                payloads.Add(decoder.Bytes[decoder.PayloadStart..(decoder.PayloadStart + decoder.PayloadBytes)]);
            }
        }

        return payloads;
    }
}

namespace EdgeSpindle.Device.Tests;

public class CytonDecoderTests
{
    [FactWith(Needs.Data)]
    public void A_real_capture_gives_every_sound_packet_and_counts_the_rest()
    {
        byte[][] captured = [.. File.ReadLines(Repository.Data("formats/cyton_serial/raw_packets.log"))
            .Select(line => Convert.FromHexString(
                line[(line.IndexOf("  ", StringComparison.Ordinal) + 2)..].Replace(" ", "")))];

        List<(int Code, int Lost)> found = Decode(captured.SelectMany(packet => packet));

        // Three packets have a bad end. One more stands alone before the last of those, so nothing confirms it.
        byte[][] sound = [.. captured[..^2].Where(packet => packet[32] == 0xC0)];
        Assert.Equal(captured.Length - 4, sound.Length);
        Assert.Equal(0x4F7522, found[0].Code);
        Assert.Equal(sound.Zip(sound[1..], (a, b) => (int)(byte)(b[1] - a[1] - 1)).Prepend(0), found.Select(
            packet => packet.Lost));
    }

    [Fact]
    public void Codes_are_signed_and_the_counter_may_turn() =>
        Assert.Equal([(-254, 0), (-255, 0), (-256, 0), (-257, 0)], Decode(Packets(254, 255, 256, 257)));

    [Fact]
    public void Missing_packets_are_counted() =>
        Assert.Equal([0, 0, 3, 0, 200, 0], Decode(Packets(0, 1, 5, 6, 207, 208)).Select(packet => packet.Lost));

    [Fact]
    public void A_repeated_packet_and_a_damaged_counter_do_not_shift_time()
    {
        byte[] bytes = [.. Packets(0, 1, 1, 2, 3, 4, 5)];
        bytes[(4 * 33) + 1] = 77;

        Assert.Equal([(0, 0), (-1, 0), (-2, 0), (-4, 1), (-5, 0)], Decode(bytes));
    }

    [Theory]
    [InlineData(0.55, 1)]
    [InlineData(1.0, 257)]
    [InlineData(10.3, 2561)]
    public void Silence_tells_how_often_the_counter_turned(double silentS, int lost)
    {
        var decoder = new CytonDecoder();
        Decode(Packets(0, 1), decoder);
        decoder.AddSilence(TimeSpan.FromSeconds(silentS));

        Assert.Equal([lost, 0], Decode(Packets(3, 4), decoder).Select(packet => packet.Lost));
    }

    [Fact]
    public void Lost_and_added_bytes_never_shift_time()
    {
        var random = new Random(1);
        IEnumerable<byte> noisy =
            Enumerable.Range(0, 20_000).SelectMany(sample => (sample % 50 == 25 ? random.Next(2) : -1) switch
        {
            0 => Packets(sample).Take(random.Next(33)),
            1 => random.GetItems<byte>([0xA0, 0xC0, 0xFF], random.Next(32)).Concat(Packets(sample)),
            _ => Packets(sample),
        });

        List<(int Code, int Lost)> found = Decode(noisy);

        Assert.InRange(found.Count, 19_000, 19_900);
        Assert.Equal(20_000, found.Sum(packet => packet.Lost + 1));
    }

    /// <summary>Each carries minus its sample's number in the first channel.</summary>
    private static IEnumerable<byte> Packets(params int[] samples) => samples.SelectMany(n =>
        (byte[])[0xA0, (byte)n, (byte)(-n >> 16), (byte)(-n >> 8), (byte)-n, .. new byte[27], 0xC0]);

    private static List<(int Code, int Lost)> Decode(IEnumerable<byte> bytes, CytonDecoder? decoder = null)
    {
        decoder ??= new CytonDecoder();
        int[] codes = new int[8];
        List<(int, int)> found = [];
        foreach (byte[] chunk in bytes.Chunk(50))
        {
            decoder.Add(chunk);
            while (decoder.TryTake(codes, out int lost))
            {
                found.Add((codes[0], lost));
            }
        }

        return found;
    }
}

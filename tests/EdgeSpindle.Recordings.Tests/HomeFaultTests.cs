using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Recordings.Tests;

public class HomeFaultTests
{
    [Theory]
    [InlineData(HomeFaultKind.Off)]
    [InlineData(HomeFaultKind.Pops)]
    [InlineData(HomeFaultKind.Ecg)]
    [InlineData(HomeFaultKind.Alpha)]
    public void A_fault_keeps_to_its_span_and_depends_on_the_seed_and_not_on_the_blocks(HomeFaultKind kind)
    {
        double[] Spoiled(int seed, int block) =>
        [
            .. HomeFault.Spoil(
                Enumerable.Repeat(7.0, 15_000).Chunk(block)
                    .Select((x, i) => new SignalBlock<double>(i * block, x, false, 0)),
                [new HomeFault(kind, 10, 50) { EveryS = 1 }],
                seed).SelectMany(spoiled => spoiled.Samples.ToArray()),
        ];

        double[] samples = Spoiled(seed: 1, block: 250);

        Assert.All([.. samples[..2500], .. samples[12_500..]], sample => Assert.Equal(7, sample));
        Assert.InRange(samples.Max() - samples.Min(), 10, 5000);
        Assert.Equal(samples, Spoiled(seed: 1, block: 777));
        Assert.NotEqual(samples, Spoiled(seed: 2, block: 250));
    }

    [Fact]
    public void A_fault_is_read_with_any_span()
    {
        Assert.Equal(new HomeFault(HomeFaultKind.Off, 600, 2400.5), HomeFault.TryParse("off:600-2400.5"));
        Assert.Equal(new HomeFault(HomeFaultKind.Ecg, 600), HomeFault.TryParse("ECG:600-"));
        Assert.All(["", "1", "hum", "off:5", "off:9-3", "off:a-b"], text => Assert.Null(HomeFault.TryParse(text)));
    }
}

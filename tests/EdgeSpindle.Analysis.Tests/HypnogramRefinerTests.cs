using EdgeSpindle.Core;
using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Analysis.Tests;

public class HypnogramRefinerTests
{
    [Fact]
    public void ALongDoubtfulStretch_TakesTheStageThatItLooksLike()
    {
        // Smoothing alone would keep twelve epochs in a row: only the night's own examples can overturn them.
        StagedEpoch[] truth = SyntheticNight();
        StagedEpoch[] live =
            [.. truth.Select(e => e.Index is >= 10 and < 22 ? e with { Stage = SleepStage.N1, Confidence = 0.6 } : e)];
        Assert.Equal(truth.Select(e => e.Stage), HypnogramRefiner.Refine(live).Select(e => e.Stage));
    }

    [Fact]
    public void ASureAwakeningOfOneEpoch_Stays()
    {
        StagedEpoch[] live = SyntheticNight();
        live[100] = live[0] with { Index = 100 };
        Assert.Equal(live, HypnogramRefiner.Refine(live));
    }

    [Fact]
    public void EpochsWithoutMeasures_KeepTheirStage()
    {
        StagedEpoch[] live = SyntheticNight();
        live[5] = live[5] with { Stage = SleepStage.Unknown, Measures = null };
        live[9] = live[9] with { Stage = SleepStage.Rem, Confidence = 0.3, Measures = null };
        Assert.Equal(live, HypnogramRefiner.Refine(live));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(50)]
    public void EqualEpochs_StayAsTheyAre(int count)
    {
        StagedEpoch sample = SyntheticNight()[100];
        StagedEpoch[] live = [.. Enumerable.Range(0, count).Select(index => sample with { Index = index })];
        Assert.Equal(live, HypnogramRefiner.Refine(live));
    }

    [Theory]
    [InlineData(10 * 1024, 5 * 1024, 80, 64)]
    [InlineData(-5000, 1024, 0, 0)]
    [InlineData(40 * 1024, 12 * 1024, 255, 255)]
    public void CoarseMeasures_HaveTheDocumentedUnits(int energy, int entropy, int energyByte, int entropyByte)
    {
        byte[] coarse = new byte[12];
        CoarseMeasures.Write(0, [energy, 0, 0, 0, 0, 0, entropy, 0, 0, 0, 0, 0], coarse);
        Assert.Equal((energyByte, entropyByte), (coarse[0], coarse[6]));
    }

    /// <summary>Each stage in turn for 40 epochs, and each with one measure raised.</summary>
    private static StagedEpoch[] SyntheticNight()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 800).Select(index =>
        {
            int stage = index / 40 % 5;
            byte[] values = [.. Enumerable.Range(0, 12).Select(i => (byte)(random.Next(8) + (i == stage ? 60 : 30)))];
            return new StagedEpoch(index, 30 * index, (SleepStage)stage, 0.95, SignalFaults.None, 0, new(values));
        })];
    }
}

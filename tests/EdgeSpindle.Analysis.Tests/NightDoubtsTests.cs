using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Tests;

public class NightDoubtsTests
{
    [Fact]
    public void Low_confidence_is_said_first_with_its_times()
    {
        NightResult night = Nights.Of(new string('2', 80));
        var random = new Random(1);
        StagedEpoch Measured(StagedEpoch epoch) => epoch with
        {
            Confidence = epoch.Index < 20 ? 0.9 : 0.4,
            Measures = new([.. Enumerable.Range(0, 12).Select(_ => (byte)random.Next(40, 100))]),
        };
        night = night with { Epochs = [.. night.Epochs.Select(Measured)] };

        Doubt doubt = Assert.Single(new NightSummary(night).Doubts);

        Assert.Equal("These sleep stages are uncertain", doubt.Headline);
        Assert.Contains("30 min: 0:10:00 to 0:40:00 from the start", doubt.Text);
    }

    [Theory]
    [InlineData(19, false, null)]
    [InlineData(20, true, null)]
    [InlineData(120, true, "13 % of this recording was unusable (electrode off)")]
    public void Ten_lost_minutes_are_warned_of_and_a_tenth_of_the_night_heads_it(int lost, bool warns, string? headline)
    {
        NightResult night = Nights.Of(new string('2', 100) + new string('?', lost) + new string('2', 820 - lost));
        night = night with
        {
            StartTime = new DateTime(2026, 3, 1, 23, 30, 0),
            Epochs =
                [.. night.Epochs.Select(e => e with { Faults = e.Stage == SleepStage.N2 ? 0 : SignalFaults.LeadOff })],
        };

        Doubt? doubt = new NightSummary(night).Doubts.SingleOrDefault();

        Assert.Equal((warns, headline), (doubt?.Text.Contains("min: 00:20:00 to ") == true, doubt?.Headline));
    }
}

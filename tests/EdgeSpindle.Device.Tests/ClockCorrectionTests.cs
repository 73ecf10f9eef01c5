using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public class ClockCorrectionTests
{
    private const long EightHours = 8 * 3600 * Sampling.RateHz;

    [Theory]
    [InlineData(5000)]
    [InlineData(-25_000)]
    public void A_logged_night_is_put_in_true_time_and_dated_by_the_host_that_comes_in_the_morning(double errorPpm)
    {
        double scale = 1 / (1 + (errorPpm / 1e6));
        using var rig = new Rig(Signals.N2, new SimulatedBoardOptions { ClockErrorPpm = errorPpm });
        long firstSampleUs = rig.Sleep(0).Board.Chip.NextFrameMicroseconds!.Value;

        rig.Wait(170).Connect();
        NightResult night = rig.WakeUp();

        NightResult nominal = Signals.Detect(Signals.N2);
        Assert.Equal(180 * scale, night.DurationS, 0.005);
        Assert.All(nominal.Spindles.Zip(night.Spindles), pair =>
        {
            Assert.Equal(pair.First.StartS * scale, pair.Second.StartS, 0.005);
            Assert.Equal(pair.First.FrequencyHz / scale, pair.Second.FrequencyHz, 0.01);
        });
        Assert.Equal(
            Rig.PowerUpTime.AddMicroseconds(firstSampleUs).LocalDateTime,
            night.StartTime!.Value,
            TimeSpan.FromMilliseconds(20));
        Assert.Contains("corrected", Assert.Single(rig.Logged().Warnings));
    }

    [Theory]
    [InlineData(null, 144.0, 144.0)]
    [InlineData(140.0, 144.0, 144.0)]
    [InlineData(144.0, 3600.0, 144.0)]
    [InlineData(144.0, 200.0, 144.0)]
    [InlineData(1.0, 2.0, 0.0)]
    public void Wall_time_refines_the_crystal_unless_the_hosts_clock_was_set(
        double? boardExtraS, double wallExtraS, double extraS)
    {
        var night = new NightBuilder();
        night.OnWallTime(0, Rig.PowerUpTime);
        night.OnWallTime(EightHours, Rig.PowerUpTime.AddHours(8).AddSeconds(wallExtraS));
        night.OnBoardTime(0, 0);
        if (boardExtraS is double extra)
        {
            night.OnBoardTime(EightHours, (long)(1000 * ((8 * 3600) + extra)));
        }

        night.OnEnd(EightHours);

        Assert.Equal((8 * 3600) + extraS, night.ToNight("board", 0).Result.DurationS, 0.001);
    }

    [Theory]
    [InlineData(1.025)]
    [InlineData(0.975)]
    public void Corrected_epochs_are_true_half_minutes_with_the_stage_of_their_middle(double scale)
    {
        var builder = new NightBuilder();
        builder.OnBoardTime(0, 0);
        builder.OnBoardTime(EightHours, (long)Math.Round(scale * 8 * 3_600_000));
        for (int epoch = 0; epoch < 960; epoch++)
        {
            builder.OnEpoch(epoch, (SleepStage)(epoch % 5), 50, SignalFaults.None, 0, null);
        }

        IReadOnlyList<StagedEpoch> epochs = builder.ToNight("board", 0).Result.Epochs;

        Assert.Equal(
            Enumerable.Range(0, (int)Math.Round(960 * scale)).Select(k => 30.0 * k),
            epochs.Select(epoch => epoch.StartS));

        // Where the middle falls on the border of two epochs, either may be taken.
        Assert.All(epochs, epoch => Assert.Contains(
            (int)epoch.Stage, new[] { 0.499, 0.501 }.Select(middle => (int)((epoch.Index + middle) / scale) % 5)));
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

public class TimeKeepingTests
{
    private const int SampleUs = 4000;

    [Theory]
    [InlineData(7_900, 0)]
    [InlineData(8_000, 1)]
    [InlineData(43_000, 9)]
    [InlineData(45_000_000, 11_249)]
    public void A_stalled_loop_bridges_exactly_the_samples_that_it_lost(int stallUs, int lost)
    {
        using var rig = new Rig(Signals.N2);
        rig.Sleep(20).Board.Run(
            TimeSpan.FromMicroseconds(rig.Board.Chip.NextFrameMicroseconds!.Value - rig.Board.Clock.Microseconds));
        long first = rig.Board.Chip.Conversions;

        rig.Board.Clock.Wait(stallUs);
        NightResult night = rig.WakeUp();

        Signals.AssertSameEvents(Signals.Detect(Signals.N2, i => i >= first && i < first + lost), night);
        Assert.Equal(lost == 0 ? [] : [new Gap(first / 250.0, (first + lost) / 250.0)], night.Gaps);
        Assert.Equal(lost, rig.Connect().Info.LostSamples);
    }

    [Theory]
    [InlineData(-25_000)]
    [InlineData(0)]
    [InlineData(25_000)]
    public void Slow_storage_and_a_wrong_oscillator_do_not_make_time_slip(double errorPpm)
    {
        var storage = new StrictStorage(Rig.Flashed());
        using var rig = new Rig(storage, [Signals.N2], new SimulatedBoardOptions { ClockErrorPpm = errorPpm });
        storage.OnAppend = () => rig.Board.Clock.Wait(2_001_000);

        int counted = CountedSamples(rig.Sleep(170));

        // Five stalls of 500 samples each would be off by 62 at the nominal rate.
        Assert.InRange(rig.Connect().Info.LostSamples, 2400, 2600);
        Assert.InRange(counted - rig.Board.Chip.Conversions, -1, 1);
    }

    [Theory]
    [InlineData(4, 1, 1)]
    [InlineData(200, 7, 50)]
    public void The_simulated_board_pauses_as_asked(int pauseMs, int everyS, int lostEach)
    {
        using var rig = new Rig(Signals.N2, new SimulatedBoardOptions
        {
            Pause = TimeSpan.FromMilliseconds(pauseMs),
            PauseInterval = TimeSpan.FromSeconds(everyS + 0.012),
        });

        NightResult night = rig.WakeUp();

        BoardInfo info = rig.Connect().Info;
        Assert.Equal((180, 0), (night.DurationS, info.ConverterRestarts));
        Assert.Equal((int)(180 / (everyS + 0.012)), night.Gaps.Count);
        Assert.Equal(lostEach * night.Gaps.Count, info.LostSamples);
    }

    [Theory]
    [InlineData(900)]
    [InlineData(1500)]
    [InlineData(6000)]
    public void A_slow_board_keeps_time_and_answers(int passUs)
    {
        using var rig = new Rig(Signals.N2);
        rig.Sleep(5);
        rig.Board.FromHost.Put(Frames.Of((int)FrameType.Hello, 0, []));

        rig.Board.Clock.Wait(300_000);
        for (int us = 0; us < 60_000_000; us += passUs)
        {
            rig.Board.Firmware.Poll();
            rig.Board.Clock.Wait(passUs);
        }

        Assert.NotEqual(0, rig.Board.ToHost.Count);
        Assert.InRange(CountedSamples(rig.Wait(0)) - rig.Board.Chip.Conversions, -1, 1);
        Assert.InRange(rig.Logged().Result.Gaps.Count, 1, passUs < SampleUs ? 4 : 61);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_stalled_or_reset_converter_is_restarted_and_the_night_goes_on(bool stalls)
    {
        using var rig = new Rig(Signals.N2);
        rig.Sleep(40);

        (stalls ? rig.Board.Chip.Stall : (Action)rig.Board.Chip.ResetSpontaneously)();
        BoardInfo info = rig.Wait(2).Connect().Info;
        NightResult night = rig.WakeUp();

        Assert.Equal((1, BoardTroubles.None), (info.ConverterRestarts, info.Troubles));
        Gap gap = Assert.Single(night.Gaps);
        Assert.InRange(gap.EndS - gap.StartS, 0.1, 0.4);
        Assert.Equal(180, night.DurationS, 0.005);
        AssertSpindlesKeepTheirTimes(night, afterS: 100);
        Assert.Empty(rig.Board.Chip.Violations);
    }

    [Fact]
    public void While_the_converter_is_gone_epochs_are_unknown_and_time_goes_on()
    {
        using var rig = new Rig(Signals.N2);
        rig.Sleep(25).Board.Chip.IsAbsent = true;

        BoardInfo info = rig.Wait(70).Connect().Info;
        rig.Board.Chip.IsAbsent = false;
        NightResult night = rig.WakeUp();

        Assert.Equal(BoardTroubles.ConverterSilent, info.Troubles);
        Assert.Equal(
            [1, 2], night.Epochs.Where(epoch => epoch.Stage == SleepStage.Unknown).Select(epoch => epoch.Index));
        Assert.InRange(night.Gaps.Sum(gap => gap.EndS - gap.StartS), 70, 72);
        Assert.Equal(180, night.DurationS, 0.005);
    }

    [Theory]
    [InlineData(1L << 31)]
    [InlineData(120 * 86_400L * Sampling.RateHz)]
    [InlineData(1L << 32)]
    public void Sample_indices_and_clocks_pass_their_32_bit_ends(long sample)
    {
        // The clock's milliseconds pass 2^31 or 2^32 a minute into the night, too.
        int firstEpoch = (int)(sample / Sampling.EpochSamples) - 2;
        using var rig = new Rig(
            Signals.N2, new SimulatedBoardOptions { Clock = new VirtualClock((sample - 60_000) * 1000) });
        rig.Board.Firmware.FirstEpoch = firstEpoch;
        var watch = new BoardWatch(rig.Connect());
        using var live = new LiveNight(watch.Setup);

        watch.Run(live, CancellationToken.None);

        NightResult expected = Signals.Detect(Signals.N2, firstEpoch: firstEpoch);
        Signals.AssertSameEvents(expected, live.ToNight().Result);
        Signals.AssertSameEvents(expected, rig.Logged().Result);
    }

    private static int CountedSamples(Rig rig)
    {
        rig.Board.Firmware.EndNight();
        return Frames.EndOf(rig.Storage.ReadAll(Storage.Files.Nights + 1));
    }

    private static void AssertSpindlesKeepTheirTimes(NightResult night, double afterS)
    {
        Spindle[] expected = [.. Signals.Detect(Signals.N2).Spindles.Where(spindle => spindle.StartS > afterS)];
        int kept = expected.Count(
            spindle => night.Spindles.Any(other => Math.Abs(other.StartS - spindle.StartS) < 0.09));
        Assert.InRange(kept, Math.Max(2, expected.Length - 1), expected.Length);
    }
}

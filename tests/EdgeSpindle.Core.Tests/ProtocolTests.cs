using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Recordings.Synthetic;
using static EdgeSpindle.Core.Tests.Stimuli;

namespace EdgeSpindle.Core.Tests;

/// <summary>The rules of stimulation, on synthetic signal.</summary>
public class ProtocolTests
{
    private static readonly double[] Quiet = Signals.Background(90);

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(252)]
    public void A_spindle_stimulus_follows_its_alert_by_the_delay_and_detection_is_unchanged(int delayMs)
    {
        double[] signal = Quiet.WithBurst(40).WithBurst(50).WithBurst(60, peakToPeakUv: 110);

        NightCollector found = signal.Stimulate(On(StimulusTrigger.Spindle, (Setting.DelayMs, delayMs)));

        Assert.Equal(3, found.AlertTimesS.Count);
        Assert.Equal(found.AlertTimesS.Select(timeS => timeS + (delayMs / 1000.0)), found.TimesS(), Near);
        Assert.Equal(signal.Detect().Spindles, found.Spindles);
        Assert.Empty(signal.Detect().Stimuli);
    }

    [Fact]
    public void Intervals_are_exact_and_keep_to_their_blocks_and_the_limit()
    {
        double[] times = Quiet.Stimulate(Ticking(
            (Setting.IntervalMs, 1012), (Setting.BlockOnSeconds, 10), (Setting.BlockOffSeconds, 20),
            (Setting.StimulusLimit, 20))).TimesS();

        Assert.Equal(20, times.Length);
        Assert.All(times, timeS => Assert.InRange(timeS % 30, 0, 10));
        Assert.All(Steps(times), step => Assert.True(Near(step, 1.012) || step > 20));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(33)]
    [InlineData(50)]
    [InlineData(100)]
    public void Sham_keeps_its_share_wherever_the_night_ends(int percent)
    {
        bool[] shams = Shams(percent, seed: 7);

        Assert.InRange(shams.Length, 80, 90);
        Assert.All(Enumerable.Range(1, shams.Length), count => Assert.InRange(
            shams[..count].Count(sham => sham) - (count * percent / 100.0), -1.5, 1.5));
    }

    [Fact]
    public void The_seed_alone_decides_which_are_sham()
    {
        bool[][] orders = [.. Enumerable.Range(0, 8).Append(int.MaxValue - 2).Select(seed => Shams(50, seed))];

        Assert.Equal(orders[3], Shams(50, seed: 3));
        Assert.Equal(orders.Length, orders.DistinctBy(order => string.Concat(order)).Count());
        Assert.InRange(orders.Count(order => order[0]), 1, orders.Length - 1);
    }

    [Theory]
    [InlineData("lead off", 2)]
    [InlineData("lost", 2)]
    [InlineData("flat", 2)]
    [InlineData("movement", 15)]
    [InlineData("arousal", 15)]
    public void A_fault_drops_the_waiting_stimulus_and_none_is_made_up_for(string fault, double pauseS)
    {
        static bool IsDuring(double timeS) => timeS is >= 32 and < 37;
        double fastUv = fault == "movement" ? 150 : fault == "arousal" ? 18 : 0;
        double[] signal = Quiet.Plus(t => IsDuring(t) ? fastUv * Signals.Tone(27, t) : 0);

        NightCollector found = signal.Stimulate(
            Ticking((Setting.DelayMs, 900), (Setting.PauseSeconds, 15)),
            (detector, i, code) =>
            {
                bool isFaulty = IsDuring(i / 250.0);
                detector.Flag(isFaulty && fault == "lead off" ? SignalFaults.LeadOff : 0);
                detector.Push(!isFaulty ? code : fault == "lost" ? detector.StandIn() : fault == "flat" ? 0 : code);
            });

        double[] times = found.TimesS();

        // The step at the end of a gap or a flat stretch may pass for a pop, which earns the longer pause.
        Assert.InRange(times.First(timeS => timeS > (fault == "arousal" ? 33 : 32.2)), 37 + pauseS, 56);
        Assert.All(Steps(times), step => Assert.True(step > 0.999));
        Assert.Equal(fault == "arousal", found.Epochs[1].FaultyShare == 0);
    }

    [Fact]
    public void Stimuli_wait_for_stable_sleep_and_again_after_waking()
    {
        SleepStage[] stages =
        [
            .. new[] { (SleepStage.Wake, 12), (SleepStage.N2, 12), (SleepStage.Wake, 6), (SleepStage.N2, 12) }
                .SelectMany(run => Enumerable.Repeat(run.Item1, run.Item2)),
        ];
        double[] signal = [.. new SyntheticNight(stages).Blocks().SelectMany(block => block.ToArray())];

        NightCollector found = signal.Stimulate(On(StimulusTrigger.Interval, (Setting.StableMinutes, 3)));

        // An epoch's stage is known up to three seconds after its end.
        Assert.All(found.TimesS(), timeS => Assert.Contains([timeS, timeS - 3], moment => found.Epochs
            .Take((int)(moment / 30)).TakeLast(6).All(epoch => epoch.Stage is SleepStage.N2 or SleepStage.N3)));
        Assert.Contains(found.TimesS(), timeS => timeS < 24 * 30);
        Assert.Contains(found.TimesS(), timeS => timeS > 36 * 30);
    }

    [Fact]
    public void A_change_during_the_night_gives_no_burst_and_keeps_the_count()
    {
        BoardSettings protocol = Ticking((Setting.StimulusLimit, 25));

        double[] times = Quiet.Stimulate(protocol, (detector, i, code) =>
        {
            protocol[Setting.Seed] = i / 2501;
            detector.UpdateStimulation();
            detector.Push(code);
        }).TimesS();

        Assert.Equal(25, times.Length);
        Assert.All(Steps(times), step => Assert.InRange(step, 0.999, 3.1));
    }

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 1e-6;

    private static IEnumerable<double> Steps(double[] times) => times.Zip(times.Skip(1), (a, b) => b - a);

    private static bool[] Shams(int percent, int seed) =>
    [
        .. Quiet.Stimulate(Ticking((Setting.ShamPercent, percent), (Setting.Seed, seed))).Stimuli
            .Select(stimulus => stimulus.IsSham),
    ];
}

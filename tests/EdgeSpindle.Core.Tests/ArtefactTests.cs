using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using Xunit.Abstractions;
using static EdgeSpindle.Recordings.Synthetic.HomeFaultKind;

namespace EdgeSpindle.Core.Tests;

/// <summary>Pops, ECG and waking alpha in real EEG.</summary>
public class ArtefactTests(ITestOutputHelper output)
{
    [TheoryWith(Needs.Data)]
    [InlineData(Pops, null, 30.0, 0.05, 0.93)]
    [InlineData(Pops, null, 8.0, 0.05, 0.75)]
    [InlineData(Pops, 1500.0, 30.0, 0.05, 0.9)]
    [InlineData(Ecg, 30.0, null, 0.15, 0.65)]
    [InlineData(Ecg, 80.0, null, 0.05, 0.8)]
    [InlineData(Ecg, 150.0, null, 0.05, 0.8)]
    public void A_night_full_of_a_fault_keeps_its_stages_and_spindles_and_is_warned_of(
        HomeFaultKind kind, double? sizeUv, double? everyS, double mostLost, double leastKept)
    {
        NightCollector[] nights =
        [
            .. Enumerable.Range(11, 3)
                .Select(seed => Bedroom.With(seed, new HomeFault(kind) { SizeUv = sizeUv, EveryS = everyS })),
        ];

        double lost = Bedroom.Kappa(Bedroom.Clean.Epochs) - nights.Average(found => Bedroom.Kappa(found.Epochs));
        double kept = nights.Average(found => found.SpindlesKept());
        int warned = nights.Count(found => new NightSummary(found.ToResult("night", 0, 0)).Doubts
            .Any(doubt => doubt.Text.Contains(kind == Pops ? "popped" : "holds ECG")));
        output.WriteLine($"{kind} {sizeUv} µV {everyS} s: kappa lost {lost:F3}, spindles {kept:F2}, warned {warned}");
        Assert.InRange(lost, -1, mostLost);
        Assert.InRange(kept, leastKept, 1);
        Assert.InRange(warned, sizeUv == 30 ? 1 : 3, 3);
    }

    [FactWith(Needs.Data)]
    public void Spindles_keep_their_times_while_a_heart_is_subtracted()
    {
        NightCollector found = Bedroom.With(seed: 1, new HomeFault(Ecg) { SizeUv = 100 });

        double[] shiftsS =
        [
            .. found.Spindles.Select(s => Bedroom.Clean.Spindles.Select(c => s.StartS - c.StartS).MinBy(Math.Abs))
                .Where(shiftS => Math.Abs(shiftS) < 0.5),
        ];
        Assert.InRange(shiftsS.Length, 600, 1000);
        Assert.Equal(0, shiftsS.Average(), 0.03);
    }

    /// <summary>The R waves of patients 15 and 19 are plain to see in a plot, and 7 and 28 show none.</summary>
    [TheoryWith(Needs.Data)]
    [InlineData("ucddb015", 0.7, 1)]
    [InlineData("ucddb019", 0.9, 1)]
    [InlineData("ucddb007", 0, 0)]
    [InlineData("ucddb028", 0, 0)]
    public void Real_ECG_is_recognised(string patient, double least, double most) => Assert.InRange(
        EegSignal.Open(Repository.Data($"ucddb-wake-n3/{patient}.edf")).At(250).Detect().ShareWith(SignalFaults.Ecg),
        least,
        most);

    [Theory]
    [InlineData(0.5, 400)]
    [InlineData(1, 300)]
    [InlineData(2, 200)]
    public void A_large_K_complex_or_slow_wave_is_no_pop(double hz, double microvolts)
    {
        NightCollector found = Signals.Background(60)
            .Plus(t => t > 40 && t < 40 + (1 / hz) ? -microvolts / 2 * Signals.Tone(hz, t - 40) : 0).Detect();

        Assert.Equal(0, found.ShareWith(SignalFaults.Pop));
    }

    [Theory]
    [InlineData(150, 0.3)]
    [InlineData(-400, 1)]
    [InlineData(20_000, double.PositiveInfinity)]
    public void A_step_is_counted_and_leaves_the_measures_as_they_were(double microvolts, double decayS)
    {
        double[] eeg = Signals.Background(60);

        StagedEpoch popped = eeg.Plus(t => t < 40 ? 0 : microvolts * Math.Exp((40 - t) / decayS)).Detect().Epochs[1];

        // Half a doubling of energy, or a quarter of a bit of entropy.
        Assert.True(popped.Faults.HasFlag(SignalFaults.Pop));
        Assert.All(
            eeg.Detect().Epochs[1].Measures!.Values.Zip(popped.Measures!.Values).Index(),
            measure => Assert.Equal(measure.Item.First, measure.Item.Second, measure.Index < 6 ? 4.0 : 8.0));
    }

    [FactWith(Needs.Data)]
    public void Fast_waking_alpha_raises_few_alerts()
    {
        // The night begins with 97 minutes of wake.
        const int WakeS = 97 * 60;
        double perHour = Enumerable.Range(1, 4).Average(seed => 3600.0 / WakeS * Bedroom
            .With(seed, new HomeFault(Alpha, 0, WakeS) { SizeUv = 15 }).AlertTimesS.Count(timeS => timeS < WakeS));

        output.WriteLine($"{perHour:F1} alerts an hour");
        Assert.InRange(perHour, 0, 5);
    }

    [FactWith(Needs.Data)]
    public void Sleep_onset_and_total_sleep_are_within_a_quarter_of_an_hour_of_the_experts()
    {
        var expert = new SleepStatistics(new Hypnogram(Bedroom.Expert));
        var refined = new SleepStatistics(Hypnogram.Of(HypnogramRefiner.Refine(Bedroom.Clean.Epochs)));

        output.WriteLine($"onset {refined.LastingSolMin} for {expert.LastingSolMin}, sleep {refined.TstMin} min");
        Assert.Equal(expert.LastingSolMin, refined.LastingSolMin, 15.0);
        Assert.Equal(expert.TstMin, refined.TstMin, 15.0);
    }
}

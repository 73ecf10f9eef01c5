using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Recordings.Synthetic;
using Xunit.Abstractions;
using static EdgeSpindle.Recordings.Synthetic.HomeFaultKind;

namespace EdgeSpindle.Core.Tests;

public class NotEegTests(ITestOutputHelper output)
{
    [TheoryWith(Needs.Data)]
    [InlineData(0.05, 16, Off)]
    [InlineData(0.1, 8, Off, Pops)]
    [InlineData(0.3, 8, Off, Ecg)]
    public void An_hour_off_the_head_is_no_sleep_and_spares_the_rest_of_the_night(
        double mostAsleep, int nights, params HomeFaultKind[] kinds)
    {
        IReadOnlyList<StagedEpoch> clean = HypnogramRefiner.Refine(Bedroom.Clean.Epochs);
        (double Asleep, double Lost, int Alerts)[] results = [.. Enumerable.Range(201, nights).Select(seed =>
        {
            int first = seed * 53 % 700;
            (double fromS, double toS) = ((30 * first) + (seed % 30), (30 * first) + (seed % 30) + 3600);
            bool IsSpared(int epoch) => epoch < first || epoch > first + 120;
            NightCollector found = Bedroom.With(seed, [.. kinds.Select(kind => new HomeFault(kind, fromS, toS)
            {
                SizeUv = !kinds.Contains(Ecg) ? null : kind == Ecg ? 100 + (seed * 97 % 500) : 1 + (seed % 8),
            })]);
            IReadOnlyList<StagedEpoch> refined = HypnogramRefiner.Refine(found.Epochs);
            return (
                refined.Skip(first + 1).Take(119).Average(epoch => Hypnogram.IsSleep(epoch.Stage) ? 1.0 : 0),
                Bedroom.Kappa(clean, IsSpared) - Bedroom.Kappa(refined, IsSpared),
                found.AlertTimesS.Count(timeS => timeS > fromS && timeS < toS));
        })];

        output.WriteLine($"{string.Join('+', kinds)}: {results.Average(r => r.Asleep):P1} called sleep, "
            + $"kappa lost {results.Average(r => r.Lost):F3}, {results.Average(r => r.Alerts):F1} alerts");
        Assert.InRange(results.Average(result => result.Asleep), 0, mostAsleep);
        Assert.InRange(results.Average(result => result.Lost), -1, 0.03);
        Assert.InRange(results.Average(result => result.Alerts), 0, 2);
    }

    [TheoryWith(Needs.Data)]
    [InlineData("ucddb", "*.edf")]
    [InlineData("ucddb-wake-n3", "*.edf")]
    [InlineData("sleep-edf-raw", "*.edf")]
    [InlineData("sleep-edf-wavelet", "S*.csv")]
    public void Real_EEG_is_hardly_ever_called_anything_else(string folder, string pattern)
    {
        StagedEpoch[] epochs =
        [
            .. Directory.GetFiles(Repository.Data(folder), pattern).SelectMany(path =>
                HypnogramRefiner.Refine(NightInput.Open(path, new(), new()).Analyze(ShippedModels.Model).Epochs)),
        ];

        double share = epochs.Average(e => e is { Stage: SleepStage.Unknown, Faults: var faults }
            && faults.HasFlag(SignalFaults.NotEeg) ? 1.0 : 0);
        output.WriteLine($"{folder}: {share:P2} of {epochs.Length} epochs");
        Assert.InRange(share, 0, 0.002);
    }

    [FactWith(Needs.Data)]
    public void A_clean_lab_recording_raises_no_doubt() => Assert.All(
        RealEeg.Dreams.Append(RealEeg.Night),
        signal => Assert.Empty(new NightSummary(RecordingAnalyzer.Analyze(signal, ShippedModels.Model)).Doubts));

    /// <summary>Made without the fault generator: a random walk, with a burst that would pass for a spindle.</summary>
    [Fact]
    public void Noise_gets_its_fault_within_minutes_and_then_raises_no_alert()
    {
        double[] noise = Signals.Background(900).WithBurst(20).WithBurst(800);

        NightCollector found = noise.Detect();

        Assert.All(found.Epochs.Skip(14).Take(12), epoch => Assert.Equal(
            (SleepStage.Unknown, SignalFaults.NotEeg, 1), (epoch.Stage, epoch.Faults, epoch.FaultyShare)));
        Assert.Equal([20], found.AlertTimesS.Select(Math.Floor));
        Assert.All(
            HypnogramRefiner.Refine(found.Epochs).Skip(1).Take(25), e => Assert.Equal(SleepStage.Unknown, e.Stage));
    }

    /// <summary>Had the noise stayed in the night's means, every later epoch would be judged against it.</summary>
    [FactWith(Needs.Data)]
    public void An_hour_on_the_bedside_table_before_the_night_changes_few_of_its_stages()
    {
        double[] late = [.. new double[3600 * 250], .. RealEeg.Night.At(250)];

        NightCollector found = late.DetectWith(seed: 4, new HomeFault(Off, 0, 3600) { SizeUv = 80 });

        int same = found.Epochs.Skip(120).Zip(Bedroom.Clean.Epochs).Count(p => p.First.Stage == p.Second.Stage);
        Assert.InRange(same / 822.0, 0.97, 1);
    }
}

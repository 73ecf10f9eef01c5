using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Core.Tests;

/// <summary>The detector's plumbing, on synthetic signal.</summary>
public class DetectorTests
{
    private static readonly double[] ThreeBursts = Signals.Background(60).WithBurst(20).WithBurst(25).WithBurst(45);

    [Theory]
    [InlineData(11.5, 70)]
    [InlineData(13, 80)]
    [InlineData(15, 120)]
    public void A_burst_is_reported_with_its_time_frequency_and_amplitude(double hz, double peakToPeakUv)
    {
        Spindle spindle = Assert.Single(Signals.Background(40).WithBurst(30, 1.2, hz, peakToPeakUv).Detect().Spindles);

        Assert.Equal(30, spindle.StartS, 0.3);
        Assert.Equal(31.2, spindle.EndS, 0.25);
        Assert.Equal(hz, spindle.FrequencyHz, 0.2);
        Assert.Equal(peakToPeakUv, spindle.AmplitudeUv, 0.15 * peakToPeakUv);
    }

    [Fact]
    public void A_slow_wave_inflates_the_broadband_amplitude_only()
    {
        double[] signal = Signals.Background(40).WithBurst(30);
        Spindle plain = Assert.Single(signal.Detect().Spindles);
        Spindle riding = Assert.Single(signal.Plus(t => 100 * Signals.Tone(1, t)).Detect().Spindles);

        Assert.Equal(plain.AmplitudeUv, riding.AmplitudeUv, 2.0);
        Assert.InRange(riding.BroadbandUv, 200, 200 + plain.BroadbandUv);
    }

    [Fact]
    public void Each_burst_raises_one_alert_while_it_lasts() => Assert.Collection(
        ThreeBursts.Detect().AlertTimesS,
        time => Assert.InRange(time, 20.1, 20.7),
        time => Assert.InRange(time, 25.1, 25.7),
        time => Assert.InRange(time, 45.1, 45.7));

    [Fact]
    public void An_alert_bears_the_index_of_the_sample_that_was_being_pushed()
    {
        var found = new NightCollector();
        List<double> raisedAtS = [];
        new Detector(ShippedModels.Model, new DetectorSettings(), found).Play(ThreeBursts, (detector, index, code) =>
        {
            detector.Push(code);
            raisedAtS.AddRange(Enumerable.Repeat(index / 250.0, found.AlertTimesS.Count - raisedAtS.Count));
        });

        Assert.Equal(3, raisedAtS.Count);
        Assert.Equal(raisedAtS, found.AlertTimesS);
    }

    [Fact]
    public void A_rhythm_that_goes_on_is_no_spindle() =>
        Assert.DoesNotContain(Signals.Background(60).WithBurst(
            30, lengthS: 12).Detect().Spindles, spindle => spindle.EndS - spindle.StartS > 3);

    [Fact]
    public void The_refractory_time_drops_alerts_but_no_spindle()
    {
        NightCollector found = ThreeBursts.Detect(new DetectorSettings { AlertRefractoryMs = 10_000 });

        Assert.Equal([20, 45], found.AlertTimesS.Select(Math.Floor));
        Assert.Equal(3, found.Spindles.Count);
    }

    [Fact]
    public void Alerts_come_only_in_the_chosen_stages()
    {
        SleepStage first = ThreeBursts.Detect().Epochs[0].Stage;

        Assert.Equal([45], ThreeBursts.Detect(
            new DetectorSettings { AlertStages = 1 << (int)first }).AlertTimesS.Select(Math.Floor));
        Assert.Equal([20, 25], ThreeBursts.Detect(
            new DetectorSettings { AlertStages = 1 << (int)SleepStage.Unknown }).AlertTimesS.Select(Math.Floor));
    }

    [Fact]
    public void A_lower_goal_of_precision_gives_more_alerts()
    {
        double[] faint = Enumerable.Range(1, 28).Aggregate(
            Signals.Background(300), (signal, i) => signal.WithBurst(10 * i, peakToPeakUv: 2 * i));
        int[] counts = [.. new[] { 30, 60, 90 }.Select(
            goal => faint.Detect(new DetectorSettings { AlertGoal = goal }).AlertTimesS.Count)];

        Assert.True(counts[0] > counts[1] && counts[1] > counts[2], string.Join(' ', counts));
    }

    [Fact]
    public void Nothing_is_reported_while_an_electrode_is_off()
    {
        NightCollector found = ThreeBursts.Detect(feed: (detector, index, code) =>
        {
            detector.Flag(index < 7000 ? SignalFaults.LeadOff : SignalFaults.None);
            detector.Push(code);
        });

        Assert.Equal([45], found.AlertTimesS.Select(Math.Floor));
        Assert.Equal(ThreeBursts.Detect().Spindles[2].StartS, Assert.Single(found.Spindles).StartS, 0.2);
        Assert.Equal(new StagedEpoch(0, 0, SleepStage.Unknown, 0, SignalFaults.LeadOff, 0.94), found.Epochs[0]);
        Assert.Equal(SignalFaults.None, found.Epochs[1].Faults);
    }

    [Theory]
    [InlineData(0, SignalFaults.Flat)]
    [InlineData(40_000, SignalFaults.Flat)]
    [InlineData(200_000, SignalFaults.Railed)]
    [InlineData(-200_000, SignalFaults.Railed)]
    public void A_constant_is_a_fault_and_has_no_stage(double microvolts, SignalFaults fault)
    {
        NightCollector found = new double[7500].Plus(_ => microvolts).Detect();

        Assert.Equal(new StagedEpoch(0, 0, SleepStage.Unknown, 0, fault, 1), Assert.Single(found.Epochs));
        Assert.Empty(found.AlertTimesS);
    }

    [Theory]
    [InlineData(2, 1500)]
    [InlineData(27, 100)]
    public void Movement_silences_alerts_and_leaves_the_epoch_staged(double hz, double microvolts)
    {
        NightCollector found =
            ThreeBursts.Plus(t => t is > 44 and < 47 ? microvolts * Signals.Tone(hz, t) : 0).Detect();

        Assert.Equal([20, 25], found.AlertTimesS.Select(Math.Floor));
        Assert.Equal(SignalFaults.Movement, found.Epochs[1].Faults & ~SignalFaults.Pop);
        Assert.NotEqual(SleepStage.Unknown, found.Epochs[1].Stage);
    }

    [Fact]
    public void Bridged_samples_keep_the_time()
    {
        NightCollector found = ThreeBursts.Plus(_ => 40_000).Detect(feed: (detector, index, code) =>
        {
            if (index is >= 8000 and < 9000 || index % 100 == 99)
            {
                detector.Bridge();
            }
            else
            {
                detector.Push(code);
            }
        });

        Assert.Equal(ThreeBursts.Detect().Spindles.Select(s => s.StartS), found.Spindles.Select(
            s => s.StartS), (a, b) => Math.Abs(a - b) < 0.1);
        Assert.Equal([(SignalFaults.Gap, 0), (SignalFaults.Gap, 0.14)], found.Epochs.Select(
            epoch => (epoch.Faults, epoch.FaultyShare)));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(7499, 0)]
    [InlineData(7500, 1)]
    [InlineData(15_003, 2)]
    public void Every_whole_epoch_is_reported(int samples, int epochs) =>
        Assert.Equal(Enumerable.Range(0, epochs), Signals.Background(61)[..samples].Detect().Epochs.Select(
            epoch => epoch.Index));

    [Fact]
    public void A_spindle_under_way_at_the_end_is_reported() =>
        Assert.InRange(Assert.Single(Signals.Background(31.3).WithBurst(30).Detect().Spindles).EndS, 30.5, 31.3);

    [Theory]
    [InlineData(0)]
    [InlineData(286_331)] // crosses 2^31 samples
    [InlineData(572_662)] // crosses 2^32 samples
    public void A_reset_detector_forgets_the_last_night_and_counts_from_any_epoch(int firstEpoch)
    {
        var found = new NightCollector();
        var detector = new Detector(ShippedModels.Model, new DetectorSettings(), found);
        Array.ForEach(Signals.Background(17.03, seed: 2), value => detector.Push((int)(90 * value)));
        detector.Reset(firstEpoch);
        detector.Play(ThreeBursts);

        NightCollector fresh = ThreeBursts.Detect();
        Assert.Equal(fresh.AlertTimesS, found.AlertTimesS.Select(time => Math.Round(time - (30.0 * firstEpoch), 3)));
        Assert.Equal(fresh.Spindles.Select(s => (s.StartS, s.AmplitudeUv)), found.Spindles.Select(
            s => (Math.Round(s.StartS - (30.0 * firstEpoch), 3), s.AmplitudeUv)));
        Assert.Equal(fresh.Epochs, found.Epochs.Select(
            epoch => epoch with { Index = epoch.Index - firstEpoch, StartS = epoch.StartS - (30.0 * firstEpoch) }));
    }

    [Fact]
    public void The_slowest_allowed_classifier_finishes_within_every_frame()
    {
        // It says yes to every frame behind the gate, so a frame that ran out of time would change the events.
        double[] busy = Enumerable.Range(0, 40).Aggregate(
            Signals.Background(200), (signal, i) => signal.WithBurst(10 + (4.63 * i), lengthS: 1.5));
        int centres = Enumerable.Range(0, 100).Last(
            count => SvmEvaluator.Cost(FrameFeatures.SpindleInputs, 1, count, 1) <= DeviceModel.MaxFrameClassifierCost);
        NightCollector quick = busy.Detect(model: AlwaysYes(0));
        NightCollector slow = busy.Detect(model: AlwaysYes(centres));

        Assert.InRange(quick.Spindles.Count, 30, 50);
        Assert.Equal(quick.Spindles, slow.Spindles);
        Assert.Equal(quick.AlertTimesS, slow.AlertTimesS);
        Assert.Equal(quick.Epochs, slow.Epochs);

        static DeviceModel AlwaysYes(int centres)
        {
            DeviceModel shipped = ShippedModels.Model;
            QuantizedSvm yes = ModelImageTests.Zeros(FrameFeatures.SpindleInputs, 1, centres);
            return ModelImage.Load(
                ModelImage.Write(shipped.Alerts, yes, shipped.Stages, shipped.AlertCurve.Words), "The test image");
        }
    }
}

using System.Numerics;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Recordings;
using Xunit.Abstractions;
using static EdgeSpindle.Core.Tests.Stimuli;

namespace EdgeSpindle.Core.Tests;

/// <summary>The figures are printed with <c>--logger "console;verbosity=detailed"</c>.</summary>
public class SlowWavePhaseTests(ITestOutputHelper output)
{
    [TheoryWith(Needs.Data)]
    [InlineData("ucddb/ucddb018")]
    [InlineData("sleep-edf-raw/SC4001E0-onset")]
    public void Recordings_that_the_predictor_was_not_fitted_on_meet_the_targets(string name)
    {
        double[] eeg = EegSignal.Open(Repository.Data($"{name}.edf")).At(Sampling.RateHz);
        bool[] isDeep =
        [
            .. Scoring.Read(Repository.Data($"{name}.hypnogram.txt")).Stages
                .Select(stage => stage is SleepStage.N2 or SleepStage.N3),
        ];
        Complex[] truth = TruePhase.Of(eeg);
        foreach (int phase in new[] { 0, -45 })
        {
            int[] samples = [.. eeg.Stimulate(At(phase)).Stimuli.Select(stimulus => stimulus.Sample())];

            (double mean, double spread) = TruePhase.Summarize([.. samples.Select(sample => truth[sample])]);
            int inDeep = samples.Count(sample => isDeep.ElementAtOrDefault(sample / Sampling.EpochSamples));
            double rate = inDeep / (0.5 * isDeep.Count(deep => deep)), share = (double)inDeep / samples.Length;
            output.WriteLine($"{phase}°: error {mean - phase:F0}, spread {spread:F1}, {rate:F2} a minute, {share:P0}");
            Assert.InRange(mean - phase, -15, 15);
            Assert.InRange(spread, 5, 24);
            Assert.InRange(rate, 2.5, 5);
            Assert.InRange(share, 0.9, 1);
        }
    }

    [Theory]
    [InlineData(-180, 0.7)]
    [InlineData(-90, 1.3)]
    [InlineData(0, 1)]
    [InlineData(90, 0.7)]
    public void Any_phase_of_a_synthetic_wave_is_hit_despite_offset_drift_and_hum(int phase, double hz)
    {
        double[] signal = Signals.Background(240)
            .Plus(t => (80 * Signals.Tone(hz, t + 0.25 / hz)) + 90_000 - (10 * t) + (30 * Signals.Tone(50, t)));
        BoardSettings protocol = At(phase);
        protocol[Setting.StimulusStages] = DetectorSettings.EveryStage;

        Complex[] errors =
        [
            .. signal.Stimulate(protocol).TimesS().Skip(10).Select(timeS =>
                Complex.FromPolarCoordinates(1, double.DegreesToRadians((360 * hz * timeS) - phase))),
        ];

        (double mean, double spread) = TruePhase.Summarize(errors);
        Assert.InRange(errors.Length, 10, 96);
        Assert.InRange(mean, -15, 15);
        Assert.InRange(spread, 0, 15);
    }

    [FactWith(Needs.Data)]
    public void Synthetic_electrode_pops_in_real_sleep_set_off_no_stimulus()
    {
        double[] eeg = RealEeg.Dreams.ElementAt(1).At(Sampling.RateHz);
        static double Age(double timeS) => (timeS + 20) % 37;

        NightCollector found = eeg
            .Plus(t => (t % 74 < 37 ? 1 : -1) * 300 * Math.Exp(-Age(t) / 0.4)).Stimulate(At(0));

        Assert.InRange(found.Stimuli.Count, 50, 150);
        Assert.DoesNotContain(found.TimesS(), timeS => Age(timeS) is > 0.02 and < 3);
    }

    private static BoardSettings At(int phase) => On(StimulusTrigger.SlowWave, (Setting.PhaseDeg, phase));
}

using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Analysis.Tests;

public sealed class SignalSurveyTests : IDisposable
{
    private const double WaveHz = 0.8;
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(-60)]
    [InlineData(120)]
    public void Sigma_that_swells_at_one_phase_of_a_slow_sine_is_found_at_that_phase(double phaseDeg)
    {
        // The offset and drift are those of a dry electrode.
        double[] eeg = Signals.Sample(120, t => 9000 + 20 * t + 60 * double.CosPi(2 * WaveHz * t)
            + 5 * (1 + double.CosPi(2 * WaveHz * t - phaseDeg / 180)) * double.SinPi(2 * 14 * t));

        SlowWaveStatistics slow = Survey(eeg, Nights.Of("W33W")).SlowWaves!;

        Assert.Equal(WaveHz * 60, slow.Density.PerMinute);
        Assert.All(slow.Waves, wave => Assert.Equal(0.5, wave.TroughS * WaveHz % 1, tolerance: 0.01));
        Assert.Equal(120, slow.MeanAmplitudeUv, tolerance: 0.5);
        Assert.Equal(phaseDeg, slow.PreferredPhaseDeg, tolerance: 2);
        Assert.InRange(slow.CouplingStrength, 0.99, 1.0001);
        Assert.True(slow.HasPreferredPhase);
    }

    [Fact]
    public void Sigma_that_ignores_the_waves_has_no_preferred_phase()
    {
        double[] noise = new SyntheticNight(Nights.Stages(new string('1', 40))).Samples();
        double[] eeg = [.. noise.Zip(Signals.Sample(1200, t => 60 * double.CosPi(2 * WaveHz * t)), (a, b) => a + b)];

        SlowWaveStatistics slow = Survey(eeg, Nights.Of(new string('3', 40))).SlowWaves!;

        Assert.InRange(slow.Waves.Count, 900, 960);
        Assert.False(slow.HasPreferredPhase);

        // The mean of a unit vector that turns evenly from -a to a has the length sin(a) / a.
        double turn = 2 * Math.PI * WaveHz;
        Assert.Equal(Math.Abs(Math.Sin(turn) / turn), slow.StrengthByChance, tolerance: 0.01);
    }

    [Theory]
    [InlineData(35, WaveHz, "33")]
    [InlineData(190, WaveHz, "33")]
    [InlineData(60, 0.35, "33")]
    [InlineData(60, WaveHz, "WR")]
    public void Waves_too_small_too_large_too_slow_or_outside_N2_and_N3_do_not_count(
        double peakUv, double hz, string stages)
    {
        double[] eeg = Signals.Sample(120, t => peakUv * double.CosPi(2 * hz * t));

        SlowWaveStatistics slow = Survey(eeg, Nights.Of($"W{stages}W")).SlowWaves!;

        Assert.Empty(slow.Waves);
        Assert.Equal(slow.EmptyReason, (string?)Results.Summary(_folder.Root)["slow_waves"]!["empty_reason"]);
        Assert.NotNull(slow.EmptyReason);
    }

    [Fact]
    public void A_signal_that_starts_late_and_runs_fast_lands_on_the_nights_time_axis()
    {
        // 50 µV at 10 Hz by the true clock, from a converter at 255 Hz that was joined after 90 s.
        using var folder = new TempFolder();
        IEnumerable<string> samples = Enumerable.Range(0, 61 * 255)
            .Select(i => FormattableString.Invariant($"{50 * double.SinPi(2 * 10 * i / 255.0):F2}"));
        File.WriteAllLines(folder["eeg.txt"], samples);
        EegSignal signal = EegSignal.Open(folder["eeg.txt"], new() { RateHz = 250 }).Retime(90 * 255, 255);

        Results.Write(folder["out"], Nights.Of("???22"), new NightContext { Signal = signal });

        double[] late = [.. signal.Read(250).SelectMany(block => block.Samples.ToArray()).Skip(140 * 250).Take(25)];
        Assert.Equal(
            late.Select((_, i) => 50 * double.SinPi(2 * 10 * i / 250.0)), late, (a, b) => Math.Abs(a - b) < 0.1);
        Assert.Equal(
            50 / Math.Sqrt(2), (double)Results.Summary(folder["out"])["signal_quality"]!["median_rms_uv"]!, 1.0);
    }

    [Fact]
    public void The_step_across_a_gap_makes_no_slow_wave_and_the_gap_no_spectrum()
    {
        double[] eeg =
            Signals.Sample(150, t => t is >= 58 and < 92 ? double.NaN : (t < 60 ? 0 : 220) + Math.Sin(60 * t));

        NightSummary summary = Survey(eeg, Nights.Of("33333") with { Gaps = [new Gap(58, 92)] });

        Assert.Empty(summary.SlowWaves!.Waves);
        Assert.Equal([1, 1, 0, 1, 1], summary.Survey!.Spectrogram.Select(column => column.Count));
    }

    [Fact]
    public void A_lost_sample_every_second_costs_no_spectrum_and_no_slow_wave()
    {
        double[] eeg = Signals.Sample(120, t => t % 1 == 0.5 ? double.NaN : 60 * double.CosPi(2 * WaveHz * t));
        Gap[] gaps = [.. Enumerable.Range(0, 120).Select(second => new Gap(second + 0.5, second + 0.504))];

        NightSummary summary = Survey(eeg, Nights.Of("W33W") with { Gaps = gaps });

        Assert.Equal(WaveHz * 60, summary.SlowWaves!.Density.PerMinute);
        Assert.All(summary.Survey!.Spectrogram, column => Assert.Equal(1, column.Count));
    }

    [Fact]
    public void A_sine_has_its_power_at_its_frequency_and_its_root_mean_square()
    {
        double[] eeg = Signals.Sample(60, t => 500 + 20 * double.SinPi(2 * 10 * t));

        SignalSurvey survey = Survey(eeg, Nights.Of("WW")).Survey!;

        double[] power = survey.StageSpectra[(int)SleepStage.Wake].Mean;
        Assert.Equal(10, Array.IndexOf(power, power.Max()) * EpochSpectrum.BinHz, tolerance: 0.13);
        Assert.Equal(20 / Math.Sqrt(2), survey.MedianRmsUv, tolerance: 0.05);
    }

    [Fact]
    public void Spindles_of_any_phase_average_to_one_with_their_full_trough_in_the_middle()
    {
        // One every 7.3 s, also across epoch edges. The sine runs on, so each starts at another phase.
        double[] eeg = Signals.Sample(120, t => t % 7.3 is > 5 and < 6 and double s
            ? 20 * double.SinPi(s - 5) * double.SinPi(2 * 13.1 * t)
            : 0);

        SignalSurvey survey = Survey(eeg, Nights.Of("2222", Enumerable.Range(0, 15).Select(n => 5 + 7.3 * n))).Survey!;

        Assert.Equal((15, 6), (survey.MeanSpindle.Count, survey.Examples.Count));
        Assert.Equal(-20, survey.MeanSpindle.Mean[500], tolerance: 0.8);
    }

    [Fact]
    public void Spindles_on_waves_are_counted_against_the_time_that_waves_cover()
    {
        // Six waves in a minute, with their troughs at 5.3 s, 15.3 s and so on.
        double[] eeg =
            Signals.Sample(60, t => t % 10 is > 5 and < 6.2 and double s ? -70 * double.SinPi((s - 5) / 0.6) : 0);

        SlowWaveStatistics slow = Survey(eeg, Nights.Of("22", 5.4, 15.4, 25.4, 40)).SlowWaves!;

        Assert.Equal((6, 75), (slow.Waves.Count, slow.CoupledSpindlesPercent));
        Assert.Equal(100.0 * 6 * 2 / 60, slow.ChancePercent, 6);
    }

    private NightSummary Survey(double[] eeg, NightResult night) => Results.Write(_folder.Root, night, new()
    {
        Signal = EegSignal.Open(Signals.SaveText(_folder["eeg.txt"], eeg), new() { RateHz = Sampling.RateHz }),
    });
}

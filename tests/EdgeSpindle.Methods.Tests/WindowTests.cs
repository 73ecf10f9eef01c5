using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Methods.Comparison;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Windows;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Methods.Tests;

public sealed class WindowTests
{
    private static readonly ExpertMarks Marks = new([new(4.1, 5), new(5.5, 6.5), new(20.3, 21)]);

    [Fact]
    public void The_second_before_a_mark_is_a_negative_unless_it_holds_another() =>
        Assert.Equal([3.6, 19.8], Negatives.BeforeEachMark(Marks, 60, 1).Select(centreS => Math.Round(centreS, 6)));

    [Fact]
    public void Background_windows_are_spread_over_what_is_scored_and_free() =>
        Assert.Equal([10.5, 16.5, 25.5], Negatives.Background(Marks, 30, 3));

    [Fact]
    public void A_long_enough_run_is_a_spindle_of_half_a_second_to_three()
    {
        float[] scores = new float[200];
        scores.AsSpan(8, 1).Fill(1);
        scores.AsSpan(23, 3).Fill(1);
        scores.AsSpan(72, 17).Fill(1);
        scores.AsSpan(120, 65).Fill(1);
        scores[190] = float.NaN;

        Assert.Equal(
            [new(2.75, 3.25), new(9.469, 10.531), new(17.5, 20.5)], new EventRule(0.5f, 0.25, 0, 0.5).Events(scores));
    }

    [Fact]
    public void The_fitted_rule_undoes_a_classifier_that_is_late_and_long()
    {
        var marks = new ExpertMarks(Enumerable.Range(1, 20).Select(i => new Interval(20 * i, (20 * i) + 0.6)));
        float[] scores = [.. Enumerable.Range(0, 3400).Select(hop =>
            (float)-marks.Marks.Min(mark => Math.Abs((hop * WindowRecipe.HopS) - mark.StartS - 1.05)))];

        List<Interval> events = EventRule.Fit([(scores, marks)]).Events(scores);

        Assert.Equal(1, marks.Score(events).F1);
        Assert.All(events, found => Assert.Equal(0.6, found.EndS - found.StartS, 0.01));
    }

    [Fact]
    public void There_is_no_window_at_an_end_in_a_gap_or_on_a_flat_line()
    {
        using var folder = new TempFolder();
        EegSignal signal = Write(folder, t => t is >= 10 and < 12 ? double.NaN : t is > 20 and < 25 ? 7 : Sine(t));
        var held = HeldSignal.Read(signal, 200, filter: []);

        Assert.All([0.4, 9, 11, 13, 22, 29.6], centreS => Assert.Equal(0, held.Window(centreS, 200).Length));
        Assert.All([0.5, 8, 14, 29.5], centreS => Assert.Equal(200, held.Window(centreS, 200).Length));
    }

    [Fact]
    public void An_absurd_sample_spoils_only_its_neighbourhood()
    {
        using var folder = new TempFolder();
        EegSignal signal = Write(folder, t => t == 15 ? 1e29 : Sine(t));

        Assert.All(
            SpindleMeasures.Of(signal, [new(3, 4), new(26, 27)]), found => Assert.Equal(30, found.AmplitudeUv, 0.5));
    }

    [Fact]
    public void A_sine_on_a_slow_wave_is_measured_as_it_was_made()
    {
        using var folder = new TempFolder();
        EegSignal signal = Write(folder, t => Sine(t) + (50 * Math.Sin(Math.Tau * t)));

        Spindle spindle = SpindleMeasures.Of(signal, [new(14, 15)])[0];

        Assert.Equal(13, spindle.FrequencyHz, 0.02);
        Assert.Equal(30, spindle.AmplitudeUv, 0.5);
        Assert.Equal(130, spindle.BroadbandUv, 3.0);
    }

    [Fact]
    public void The_interval_of_F1_is_the_binomial_one_for_subjects_that_score_all_or_nothing()
    {
        EventScore[] subjects = [.. Enumerable.Range(0, 100).Select(i => new EventScore(5, 5, i % 2 * 5))];

        (double low, double high) = new Standing("any", subjects, 0, 0).F1Interval();

        Assert.Equal(0.5 - (1.96 * 0.05), low, 0.015);
        Assert.Equal(0.5 + (1.96 * 0.05), high, 0.015);
    }

    private static double Sine(double timeS) => 15 * Math.Sin(Math.Tau * 13 * timeS);

    private static EegSignal Write(TempFolder folder, Func<double, double> microvolts) => EegSignal.Open(
        folder.Write("eeg.txt", string.Concat(
            Enumerable.Range(0, 6000).Select(i => Invariant($"{microvolts(i / 200.0):F3}\n")))),
        new RecordingOptions { RateHz = 200 });
}

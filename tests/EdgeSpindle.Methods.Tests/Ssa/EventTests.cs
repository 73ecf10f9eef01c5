using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Ssa;

namespace EdgeSpindle.Methods.Tests.Ssa;

/// <summary>On synthetic signal, which shows that the rules are those stated and nothing about accuracy.</summary>
public sealed class EventTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void K_complexes_are_found_also_across_segments_and_in_a_last_short_one()
    {
        double[] startsS = [4, 19.5, 33, 42.5];

        SsaEvents events = Find(startsS.Aggregate(new MadeSignal(45, 10), (made, startS) => made.KComplex(startS)));

        Assert.Equal(startsS, events.KComplexes.Select(one => one.TroughS - 0.25), (a, b) => Math.Abs(a - b) < 0.08);
        Assert.All(events.KComplexes, one => Assert.InRange(one.AmplitudeUv, 100, 150));
        Assert.Equal(45, events.Searched.Sum(span => span.EndS - span.StartS));
    }

    [Fact]
    public void A_spindle_is_found_whole_across_two_blocks_of_the_temporary_file()
    {
        double startS = ((double)ScratchSeries.BlockSamples / Separation.RateHz) - 0.5;

        Spindle found = Assert.Single(Find(new MadeSignal(70, 5).Spindle(startS, 1, 13, 20)).Spindles);

        Assert.Equal(startS, found.StartS, 0.15);
        Assert.Equal(startS + 1, found.EndS, 0.15);
    }

    [Fact]
    public void Small_waves_trains_and_huge_swings_are_no_K_complexes() => Assert.Empty(Find(new MadeSignal(50, 5)
        .KComplex(4, peakUv: 30).Add(20, 10, t => 80 * double.SinPi(2 * t)).KComplex(44, peakUv: 400)).KComplexes);

    [Fact]
    public void Spindles_are_found_with_their_measures_and_alpha_is_not()
    {
        SsaEvents events = Find(new MadeSignal(40, 5)
            .Spindle(3, 1, 13, 20).Spindle(14, 1, 9, 20).Spindle(25, 1.5, 14.5, 30).Spindle(33, 5, 13, 20));

        Assert.Equal(2, events.Spindles.Count);
        Assert.All(events.Spindles.Zip([new Spindle(3, 4, 13, 40, 0), new Spindle(25, 26.5, 14.5, 60, 0)]), pair =>
        {
            Assert.Equal(pair.Second.StartS, pair.First.StartS, 0.3);
            Assert.Equal(pair.Second.EndS, pair.First.EndS, 0.3);
            Assert.Equal(pair.Second.FrequencyHz, pair.First.FrequencyHz, 0.3);
            Assert.Equal(pair.Second.AmplitudeUv, pair.First.AmplitudeUv, 6.0);
        });
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Mains_hum_and_an_offset_hide_no_event(int hz)
    {
        SsaEvents events =
            Find(new MadeSignal(20, 5).KComplex(5).Spindle(14, 1, 13, 15).Sine(hz, 200).Add(0, 20, t => 30_000 + t));

        Assert.Equal(5.25, Assert.Single(events.KComplexes).TroughS, 0.08);
        Assert.Equal(14, Assert.Single(events.Spindles).StartS, 0.3);
    }

    [Fact]
    public void Segments_at_a_gap_are_not_searched_and_later_events_keep_their_time()
    {
        SsaEvents events = Find(new MadeSignal(40, 5).Add(14, 2, _ => double.NaN).KComplex(34));

        Assert.Equal([0, 20, 30], events.Searched.Select(span => span.StartS));
        Assert.Equal(34.25, Assert.Single(events.KComplexes).TroughS, 0.08);
    }

    [Fact]
    public void A_recording_shorter_than_a_segment_is_not_searched()
    {
        SsaEvents events = Find(new MadeSignal(9, 10).KComplex(4));

        Assert.Equal((0, 0, 0), (events.Searched.Count, events.KComplexes.Count, events.Spindles.Count));
    }

    [Fact]
    public void A_density_counts_only_its_stages_and_the_time_that_was_searched()
    {
        var events = new SsaEvents(
            [new(1, 2, 13, 30, 0), new(31, 33, 12, 50, 0), new(61, 62, 15, 90, 0)],
            [new(5, 5.2, 6, 100, 6), new(35, 35.2, 36, 100, 6)],
            [new Interval(0, 10), new Interval(30, 40), new Interval(60, 70)]);

        var ssa = new SsaStatistics(events, new Hypnogram([SleepStage.N2, SleepStage.N3, SleepStage.Wake]));

        Assert.Equal(6, ssa.Spindles.PerMinute, 1e-9);
        Assert.Equal(new Density(1, 10 / 60.0), ssa.KComplexes);
        Assert.Equal((12.5, 1.5, 40), (ssa.Means.MeanFrequencyHz, ssa.Means.MeanDurationS, ssa.Means.MeanAmplitudeUv));
    }

    [Fact]
    public void A_class_is_counted_against_all_the_others()
    {
        var verdicts = new ConfusionMatrix(3);
        verdicts.Add(0, 0, 6);
        verdicts.Add(0, 1, 2);
        verdicts.Add(1, 0, 3);
        verdicts.Add(1, 2, 9);

        Assert.Equal(new ClassFigures(15 / 20.0, 6 / 8.0, 9 / 12.0), ClassFigures.Of(verdicts, 0));
    }

    private SsaEvents Find(MadeSignal made) => SsaNight.FindEvents(made.Save(_folder["made.txt"]), SsaRules.Wide);
}

using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Tests;

public class SleepStatisticsTests
{
    private static readonly SleepStatistics Broken = new(new Hypnogram(Nights.Stages("WWW122WW233?32WRRR2WWW")));

    // What yasa.sleep_statistics gives for the same stages.
    [Theory]
    [InlineData("TIB_min", 11)]
    [InlineData("SPT_min", 8)]
    [InlineData("TST_min", 6)]
    [InlineData("WASO_min", 1.5)]
    [InlineData("SOL_min", 1.5)]
    [InlineData("SE_percent", 54.5455)]
    [InlineData("SME_percent", 75)]
    [InlineData("N2_min", 2.5)]
    [InlineData("N2_percent", 41.6667)]
    [InlineData("Lat_N3_min", 4.5)]
    [InlineData("Lat_REM_min", 7.5)]
    public void Figures_equal_those_of_YASA(string name, double expected) =>
        Assert.Equal(expected, SleepStatistics.Figures.Single(figure => figure.Name == name).Value(Broken), 4);

    [Fact]
    public void REM_latency_counts_from_sleep_onset_and_the_last_waking_is_no_awakening() =>
        Assert.Equal((6, 2), (Broken.RemLatencyMin, Broken.Awakenings));

    [Fact]
    public void Lasting_sleep_starts_with_the_first_ten_epochs_of_sleep_in_a_row()
    {
        var sleep = new SleepStatistics(new Hypnogram(Nights.Stages("W122222222WW1222222223")));

        Assert.Equal((0.5, 6), (sleep.SolMin, sleep.LastingSolMin));
        Assert.Equal(double.NaN, Broken.LastingSolMin);
    }

    [Fact]
    public void A_night_without_sleep_has_no_latency()
    {
        var sleep = new SleepStatistics(new Hypnogram(Nights.Stages("WW?W")));

        Assert.Equal((0, 0, double.NaN, double.NaN), (sleep.TstMin, sleep.SePercent, sleep.SolMin, sleep.WasoMin));
    }

    [Fact]
    public void Epochs_that_never_arrived_are_unscored_and_keep_the_others_in_place()
    {
        NightResult night = Nights.Of("WW223R");

        var stages = Hypnogram.Of([.. night.Epochs.Where(epoch => epoch.Index is 2 or 3 or 5)]);

        Assert.Equal(Nights.Stages("22?R"), stages.Stages);
        Assert.Equal((SleepStage.Unknown, SleepStage.Rem), (stages.At(59), stages.At(150)));
    }

    [Fact]
    public void Density_is_per_minute_of_the_stage_and_does_not_grow_with_the_length_of_the_night()
    {
        static SpindleStatistics Repeated(int times)
        {
            NightResult night = Nights.Of(
                string.Concat(Enumerable.Repeat("W223", times)),
                Enumerable.Range(0, times).SelectMany(n => new double[] { 5, 35, 50, 89.5 }.Select(s => 120 * n + s)));
            return new SpindleStatistics(night.Spindles, Hypnogram.Of(night.Epochs));
        }

        foreach (SpindleStatistics spindles in new[] { Repeated(1), Repeated(45) })
        {
            Assert.Equal(2, spindles.InN2AndN3.PerMinute);
            Assert.Equal([2, double.NaN, 3, 0, double.NaN], Hypnogram.FiveStages.Select(s => spindles.In(s).PerMinute));
        }

        Assert.Equal([new Density(90, 45), new Density(45, 22.5)], Repeated(45).ByHour());
    }
}

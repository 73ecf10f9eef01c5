using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Tests.Ssa;
using EdgeSpindle.Recordings;
using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Methods.Tests;

/// <summary>What goes through a temporary file in blocks must equal, bit for bit, what is done in memory.</summary>
public sealed class SpoolTests : IDisposable
{
    private const int Block = ScratchSeries.BlockSamples;

    private static readonly Biquad[] Filter = Butterworth.BandPass(order: 4, 0.05, 35, 256);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 6)]
    [InlineData(0, Block)]
    [InlineData(100, (2 * Block) + 101)]
    public void A_range_is_filtered_as_in_memory_and_the_rest_is_left_alone(int start, int end)
    {
        float[] values = Noise(3 * Block);
        using ScratchSeries series = Spool(values);

        series.FilterZeroPhase(Filter, start..end, into: series);
        Biquad.FilterZeroPhase(Filter, values.AsSpan(start..end));

        Assert.Equal(values, series.Read(..));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(Block + 1)]
    [InlineData(Block + 2)]
    public void The_median_is_that_of_the_finite_values(int count)
    {
        float[] values = Noise(count);
        using ScratchSeries series = Spool([float.NaN, .. values, float.PositiveInfinity, float.NaN]);

        Assert.Equal(ArrayStatistics.MedianInplace(values), ScratchMedian.Of(series));
    }

    [Fact]
    public void The_median_is_zero_if_most_values_are_or_there_are_none()
    {
        using ScratchSeries most = Spool([0, 7, 0, 9, 0]), none = Spool([float.NaN]);

        Assert.Equal((0, 0), (ScratchMedian.Of(most), ScratchMedian.Of(none)));
    }

    [Fact]
    public void A_spooled_signal_has_the_windows_of_a_held_one()
    {
        EegSignal signal = WithGap(seconds: 80, gapAtS: 20);
        var held = HeldSignal.Read(signal, 256, Filter);
        using var spooled = SpooledSignal.Read(signal, 256, Filter);

        Assert.All([0.2, 21, 79.8], centreS => Assert.Empty(spooled.Window(centreS, 256)));
        Assert.All([0.5, 64, 79.5], centreS => Assert.Equal(256, spooled.Window(centreS, 256).Length));
        Assert.All([0.5, 64, 79.5], at => Assert.Equal(held.Window(at, 256).ToArray(), spooled.Window(at, 256)));
    }

    [Fact]
    public void CAP_amplitudes_are_those_of_the_band_in_memory_on_both_sides_of_a_gap()
    {
        using var signal = new CapSignal(WithGap(seconds: 160, gapAtS: 10));

        Assert.Equal(2, signal.Stretches().Count());
        Assert.All(
            CapSignal.Bands,
            band => Assert.Equal(CapSignal.Amplitudes(signal.Filter(band)), signal.AmplitudesIn(band)));
    }

    [Fact]
    public void A_recording_beyond_the_limit_is_refused() => Assert.Contains(
        "longer than the 0 hours",
        Assert.Throws<InvalidDataException>(() => SpooledSignal.Read(WithGap(30, 10), 256, [], maxHours: 0)).Message);

    private static float[] Noise(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => 100 * random.NextSingle())];
    }

    private static ScratchSeries Spool(float[] values)
    {
        var series = new ScratchSeries(values.Length);
        series.Write(0, values);
        return series;
    }

    private EegSignal WithGap(int seconds, int gapAtS) =>
        new MadeSignal(seconds, 20).Add(gapAtS, 2, _ => double.NaN).Save(_folder["synthetic.txt"]);
}

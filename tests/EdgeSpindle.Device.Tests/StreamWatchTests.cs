using EdgeSpindle.Analysis;
using EdgeSpindle.Device.Lsl;
using EdgeSpindle.Recordings;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

/// <summary>Detection on another program's synthetic signal. liblsl itself is not installed for tests.</summary>
public class StreamWatchTests
{
    [Theory]
    [InlineData(256)]
    [InlineData(1000)]
    public void Any_rate_with_jitter_and_a_loss_gives_the_spindles_at_their_times(double rateHz)
    {
        var feed = new Feed(rateHz, timeS => timeS is < 100 or >= 103);

        NightResult night = Watch(feed);

        Gap gap = Assert.Single(night.Gaps);
        double[] expected =
            [.. Signals.Detect(Signals.N2).Spindles.Select(s => s.StartS).Where(s => s is < 97 or > 108)];
        Assert.Equal(100, gap.StartS, 0.01);
        Assert.Equal(103, gap.EndS, 0.06);
        Assert.InRange(
            expected.Count(startS => night.Spindles.Any(spindle => Math.Abs(spindle.StartS - startS) < 0.25)),
            Math.Max(5, 0.85 * expected.Length),
            expected.Length);
    }

    [Fact]
    public void A_stream_that_falls_silent_is_an_error() =>
        Assert.Contains("nothing for 30 s", Assert.Throws<TimeoutException>(() => Watch(new(250, s => s < 5))).Message);

    [Fact]
    public void A_stream_of_band_powers_is_refused() =>
        Assert.Contains("10 Hz", Assert.Throws<InvalidDataException>(() => Watch(new(10, _ => true))).Message);

    [Theory]
    [InlineData("microvolts", 1)]
    [InlineData("", 1)]
    [InlineData("-6", 1)]
    [InlineData("Volts", 1e6)]
    [InlineData("mV", 1e3)]
    public void Units_are_converted(string unit, double microvolts) =>
        Assert.Equal(microvolts, LslInlet.MicrovoltsPer(unit));

    private static NightResult Watch(Feed feed)
    {
        var watch = new StreamWatch(feed, ShippedModels.Model, 179 * 250);
        using var live = new LiveNight(watch.Setup);
        watch.Run(live, CancellationToken.None);
        return live.ToNight().Result;
    }

    private sealed class Feed(double rateHz, Func<double, bool> arrives) : ISampleFeed
    {
        private readonly Random _random = new(1);
        private readonly double[] _signal =
            [.. Resampler.Convert([new(0, Signals.N2, false, 0)], 250, rateHz).SelectMany(b => b.Samples.ToArray())];

        private int _next;

        public string Name => "headband";

        public double RateHz => rateHz;

        public DateTimeOffset WallTime => Rig.PowerUpTime;

        public (double Microvolts, DateTimeOffset Time)? Read(TimeSpan timeout)
        {
            while (_next < _signal.Length && !arrives(_next / rateHz))
            {
                _next++;
            }

            return _next == _signal.Length
                ? null
                : (800 + _signal[_next], WallTime.AddSeconds((_next++ / rateHz) + (0.05 * _random.NextDouble())));
        }
    }
}

namespace EdgeSpindle.Device.Tests;

public sealed class LiveClockTests : TimeProvider
{
    private readonly LiveClock _clock;
    private double _nowS = 1e9;

    public LiveClockTests() => _clock = new LiveClock(this);

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddSeconds(_nowS);

    [Theory]
    [InlineData(0.975, 1)]
    [InlineData(1.025, 1)]
    [InlineData(1.025, 0.04)]
    public void A_converter_that_is_slow_or_fast_all_night_makes_no_event_look_old(double scale, double stepS)
    {
        var random = new Random(1);

        double[] ages = Play(8 * 3600, stepS, timeS => (scale * timeS) + (0.03 * random.NextDouble()));

        Assert.InRange(ages.Max(), 0, 0.05);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(45)]
    public void What_waited_during_a_stall_has_its_age_and_what_follows_is_fresh(double stallS)
    {
        double[] ages = Play(200, 0.1, timeS => timeS < 100 ? timeS : Math.Max(timeS, 100 + stallS));

        for (int step = 0; step < 10 * stallS; step++)
        {
            double trueS = stallS - (step / 10.0);
            Assert.InRange(ages[1000 + step], trueS - (0.031 * stallS) - 0.01, trueS + 0.01);
        }

        Assert.InRange(ages[(1001 + (int)(10 * stallS))..].Max(), 0, 0.01);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    public void Setting_the_computers_clock_is_over_within_twenty_seconds(double jumpS) =>
        Assert.InRange(Play(200, 0.1, timeS => timeS + (timeS < 103 ? 0 : jumpS))[1230..].Max(), 0, 0.01);

    private double[] Play(double seconds, double stepS, Func<double, double> arrivalS) =>
    [
        .. Enumerable.Range(0, (int)(seconds / stepS)).Select(step =>
        {
            _nowS = 1e9 + arrivalS(step * stepS);
            _clock.Arrive(step * stepS);
            return _clock.NowS - _clock.UnixS(step * stepS);
        }),
    ];
}

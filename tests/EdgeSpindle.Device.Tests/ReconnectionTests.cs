using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public sealed class ReconnectionTests : TimeProvider
{
    private DateTimeOffset _now = Rig.PowerUpTime;

    public override DateTimeOffset GetUtcNow() => _now;

    [Fact]
    public void A_board_that_went_on_alone_keeps_its_times_after_the_gap()
    {
        using var rig = new Rig(Signals.N2);

        BoardNight night = Watch(rig, () => rig.Wait(47));

        NightResult whole = Signals.Detect(Signals.N2);
        Gap gap = Assert.Single(night.Result.Gaps);
        Assert.InRange(gap.EndS - gap.StartS, 47, 48);
        Assert.Equal(whole.AlertTimesS.Where(s => s < gap.StartS || s > gap.EndS), night.Result.AlertTimesS);
        Assert.Equal(Enumerable.Range(0, 6), night.Result.Epochs.Select(epoch => epoch.Index));
        Assert.Contains(night.Result.Epochs, epoch => epoch is { Stage: SleepStage.Unknown, Faults: SignalFaults.Gap });
        Assert.Contains(night.Warnings, warning => warning.Contains("went on by itself"));
    }

    [Fact]
    public void A_board_that_restarted_goes_on_where_the_wall_clock_says()
    {
        using Rig first = new(Signals.N2), second = new(Signals.N2);

        BoardNight night = Watch(first, () =>
        {
            _now += TimeSpan.FromSeconds(100);
            return second;
        });

        Gap gap = Assert.Single(night.Result.Gaps);
        Assert.Equal(100, gap.EndS - gap.StartS, 0.01);
        Assert.Equal(gap.EndS + 180, night.Result.DurationS, 0.01);
        Assert.Equal(
            Signals.Detect(Signals.N2).AlertTimesS,
            night.Result.AlertTimesS.Where(s => s > gap.EndS).Select(s => Math.Round(s - gap.EndS, 3)));
        Assert.Equal(Enumerable.Range(0, night.Result.Epochs.Count), night.Result.Epochs.Select(epoch => epoch.Index));
        Assert.Contains(night.Warnings, warning => warning.Contains("started anew"));
    }

    [Fact]
    public void A_board_that_comes_back_with_other_channels_is_not_spliced_on()
    {
        using Rig first = new(Signals.N2), second = new(Signals.N2);
        second.Connect().WriteSettings(new BoardSettings { [Setting.Gain] = 12 });

        Assert.Contains("other channels", Assert.Throws<IOException>(() => Watch(first, () => second)).Message);
    }

    [Fact]
    public void Another_program_that_greets_the_board_does_not_end_the_watch()
    {
        using var rig = new Rig(Signals.N2);
        var watch = new BoardWatch(rig.Connect());
        using var live = new LiveNight(watch.Setup);
        live.EpochAdded += epoch => _ = epoch.Index == 1 ? rig.Connect() : null;

        watch.Run(live, CancellationToken.None);

        Assert.Equal(6, live.ToNight().Result.Epochs.Count);
        Assert.Contains(live.ToNight().Warnings, warning => warning.Contains("Another program"));
    }

    private BoardNight Watch(Rig first, Func<Rig> again)
    {
        int connections = 0;
        var source = new Reconnection(_ => new BoardWatch(new BoardClient(
            connections++ == 0 ? new FaultyLink(first.Link()) { UnplugAfterBytes = 50_000 } : again().Link())))
        {
            Time = this,
        };
        using var live = new LiveNight(source.Setup);
        source.Run(live, CancellationToken.None);
        return live.ToNight();
    }
}

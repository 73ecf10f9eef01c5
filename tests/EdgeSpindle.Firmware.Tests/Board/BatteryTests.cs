using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

public sealed class BatteryTests : IDisposable
{
    private readonly Cell _cell = new(3900);
    private readonly Rig _rig;

    public BatteryTests() => _rig = new Rig(Signals.N2, new SimulatedBoardOptions { Battery = _cell });

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void It_is_shown_watched_and_logged()
    {
        BoardClient board = _rig.Wait(20).Connect();
        var watch = new BoardWatch(board);
        using var live = new LiveNight(watch.Setup);

        watch.Run(live, CancellationToken.None);

        Assert.Equal(3.9, board.Info.BatteryVolts!.Value, 0.03);
        Assert.Equal([1, 61, 121], live.ToNight().Battery.Select(reading => Math.Round(reading.TimeS)));
        Assert.Equal([30, 180], _rig.Logged().Battery.Select(reading => reading.TimeS));
        Assert.All([.. live.ToNight().Battery, .. _rig.Logged().Battery], one => Assert.Equal(3.9, one.Volts, 0.03));
        Assert.Empty(_rig.Logged().Warnings);
    }

    [Fact]
    public void A_spent_one_ends_the_night_with_nothing_lost_and_says_so_until_it_is_charged()
    {
        _rig.Connect().WriteSettings(new BoardSettings { [Setting.LogSeconds] = 3600 });
        _rig.Sleep(80);

        _cell.TrueMillivolts = 3400;
        BoardInfo info = _rig.Wait(50).Connect().Info;

        BoardNight night = _rig.Logged();
        Assert.Equal((null, BoardTroubles.BatteryLow), (info.RunningNight, info.Troubles));
        Assert.InRange(night.Result.DurationS, 95, 115);
        Assert.Equal(
            Signals.Detect(Signals.N2).AlertTimesS.Where(timeS => timeS < night.Result.DurationS),
            night.Result.AlertTimesS);
        Assert.Contains("battery was spent", Assert.Single(night.Warnings));

        _cell.TrueMillivolts = 3550;
        Assert.Equal(BoardTroubles.BatteryLow, _rig.Wait(50).Connect().Info.Troubles);
        _cell.TrueMillivolts = 3700;
        Assert.Equal(BoardTroubles.None, _rig.Wait(50).Connect().Info.Troubles);
    }

    [Fact]
    public void Neither_noise_near_the_limit_nor_a_dip_ends_the_night()
    {
        _cell.TrueMillivolts = 3490;
        _rig.Sleep(100);
        _cell.TrueMillivolts = 3300;
        _rig.Wait(1);
        _cell.TrueMillivolts = 3490;

        Assert.Equal(180, _rig.WakeUp().DurationS);
    }

    [Fact]
    public void A_grounded_sense_pin_is_no_battery()
    {
        _cell.TrueMillivolts = 60;

        Assert.Equal(180, _rig.Sleep(200).Logged().Result.DurationS);
        Assert.Empty(_rig.Logged().Battery);
        Assert.Null(_rig.Connect().Info.BatteryVolts);
    }
}

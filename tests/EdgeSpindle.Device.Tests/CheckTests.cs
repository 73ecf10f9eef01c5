using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public class CheckTests
{
    [Theory]
    [InlineData(4, 24)]
    [InlineData(6, 1)]
    [InlineData(8, 8)]
    public void A_sound_board_passes_and_is_named_with_its_true_channel_count(int channels, int gain)
    {
        using var rig = new Rig(Signals.N2, new SimulatedBoardOptions { Channels = channels });
        BoardClient board = rig.Connect();
        board.WriteSettings(new BoardSettings { [Setting.Gain] = gain });

        IReadOnlyList<Finding> findings = BoardCheck.Run(board);

        Assert.All(findings, finding => Assert.Equal(Verdict.Good, finding.Verdict));
        Assert.Contains($"{channels} channels", findings[0].Text);
        Assert.Contains("about 5 kΩ", findings[^1].Text);
        Assert.Empty(rig.Board.Chip.Violations);
    }

    [Fact]
    public void Each_electrode_gets_its_own_verdict_and_advice()
    {
        double[] eeg = Signals.N2;
        double[] hum = [.. eeg.Select((uv, i) => uv + (200 * double.SinPi(2 * 60.6 * i / 250)))];
        using var rig = new Rig(
            Rig.Flashed(), [eeg, eeg, eeg, hum, [.. eeg.Select(uv => uv + 300_000)], new double[eeg.Length]]);
        rig.Board.Chip.Electrodes.IsOff[1] = true;
        rig.Board.Chip.Electrodes.ImpedanceOhms[0] = 155_000;
        rig.Board.Chip.Electrodes.ImpedanceOhms[2] = 270_000;
        BoardClient board = rig.Connect();
        board.WriteSettings(new BoardSettings { [Setting.Channels] = 6 });

        Finding[] electrodes = [.. BoardCheck.Run(board).TakeLast(6)];

        Assert.Equal(
            [Verdict.Good, Verdict.Bad, Verdict.Poor, Verdict.Poor, Verdict.Bad, Verdict.Bad],
            electrodes.Select(f => f.Verdict));
        Assert.All(
            electrodes.Zip(["155 kΩ", "off. Press", "270 kΩ", "away from mains", "railed", "flat"]),
            pair => Assert.Contains(pair.Second, pair.First.Text));
    }

    [Fact]
    public void A_board_wired_for_another_reference_points_at_the_setting()
    {
        using var rig = new Rig(Signals.N2);
        rig.Board.Chip.Electrodes.Wiring = ReferenceWiring.Srb2;

        Assert.Contains("--wiring", BoardCheck.Run(rig.Connect())[^1].Text);
    }

    [Fact]
    public void A_check_closes_the_running_night_and_a_new_one_follows()
    {
        using var rig = new Rig(Signals.N2);
        BoardClient board = rig.Sleep(65).Connect();

        BoardCheck.Run(board);

        Assert.Equal(2, rig.Logged(1).Result.Epochs.Count);
        Assert.Equal(2, board.Info.RunningNight);
        rig.WakeUp();
        Signals.AssertSameEvents(Signals.Detect(Signals.N2), rig.Logged(2).Result);
    }

    [Fact]
    public void The_bench_finds_the_time_that_work_takes()
    {
        var storage = new StrictStorage(Rig.Flashed());
        using Rig rig = Rig.On(storage).Sleep(40);
        storage.OnAppend = () => rig.Board.Clock.Wait(350_000);

        var bench = BoardBench.Run(rig.Connect(), 35, wantsRaw: false);

        Assert.Equal((350, 350), (bench.Busy.TotalMilliseconds, bench.LongestPass.TotalMilliseconds));
        Assert.Equal(0.99, bench.Headroom, 0.001);
        Assert.Equal(86, bench.LostSamples);
        Assert.True(rig.Board.Firmware.IsAcquiring);
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

public class AlertPinTests
{
    private static readonly NightResult Ungated = Signals.Detect(Signals.N2);

    [Fact]
    public void The_pin_rises_with_the_alerts_own_sample_and_falls_after_the_pulse()
    {
        (NightResult night, Pin pin) = Sleep(new BoardSettings { [Setting.AlertPulseMs] = 40 });

        Assert.NotEmpty(night.AlertTimesS);
        Assert.Equal(night.AlertTimesS, pin.RisesUs.Select(us => (us - pin.FirstSampleUs) / 1e6));
        Assert.Equal(pin.RisesUs.Select(us => us + 40_000), pin.FallsUs);
    }

    [Fact]
    public void A_pulse_of_no_length_leaves_the_pin_low_and_alerts_are_still_logged()
    {
        (NightResult night, Pin pin) = Sleep(new BoardSettings { [Setting.AlertPulseMs] = 0 });

        Assert.Equal(Ungated.AlertTimesS, night.AlertTimesS);
        Assert.Empty(pin.RisesUs);
    }

    [Fact]
    public void Only_the_chosen_stages_have_alerts()
    {
        // The stage is unknown until the first epoch has been reported, a second or two after its end.
        (NightResult night, Pin pin) = Sleep(
            new BoardSettings { [Setting.AlertStages] = 1 << (int)SleepStage.Unknown });

        Assert.Equal(Ungated.AlertTimesS.Where(timeS => timeS < 30), night.AlertTimesS.Where(timeS => timeS < 30));
        Assert.All(night.AlertTimesS, timeS => Assert.True(timeS < 33));
        Assert.Equal(night.AlertTimesS.Count, pin.RisesUs.Count);
        Assert.Equal(Ungated.Spindles, night.Spindles);
    }

    [Fact]
    public void Alerts_keep_the_refractory_time_apart()
    {
        (_, Pin pin) = Sleep(new BoardSettings { [Setting.AlertRefractoryMs] = 30_000 });

        Assert.InRange(pin.RisesUs.Count, 2, Ungated.AlertTimesS.Count - 1);
        Assert.All(pin.RisesUs.Zip(pin.RisesUs.Skip(1)), pair => Assert.True(pair.Second - pair.First >= 30_000_000));
    }

    [Fact]
    public void A_goal_of_precision_raises_the_pin_later_than_one_of_delay()
    {
        (_, Pin early) = Sleep(new BoardSettings { [Setting.AlertGoal] = 400 });
        (_, Pin sure) = Sleep(new BoardSettings { [Setting.AlertGoal] = 85 });

        long[] lagsUs = [.. sure.RisesUs.Select(us => us - early.RisesUs.Last(earlier => earlier <= us))];
        Assert.InRange(sure.RisesUs.Count, 2, early.RisesUs.Count);
        Assert.InRange(lagsUs.Average(), 20_000, 500_000);
    }

    [Fact]
    public void No_alert_is_raised_while_an_electrode_is_off()
    {
        (NightResult night, Pin pin) = Sleep(new BoardSettings(), rig => rig.Board.Chip.Electrodes.IsOff[0] = true);

        Assert.Empty(pin.RisesUs);
        Assert.All(night.Epochs, epoch => Assert.True(epoch.Faults.HasFlag(SignalFaults.LeadOff)));
    }

    [Fact]
    public void No_alert_is_raised_while_the_subtracted_channel_is_railed()
    {
        // The difference is clean EEG on an offset, so only the firmware can know.
        double[] rail = [.. Signals.N2.Select(_ => 5e6)];
        var settings = new BoardSettings { [Setting.Channels] = 2, [Setting.MinusChannel] = 2, [Setting.Gain] = 12 };

        (NightResult night, Pin pin) = Sleep(settings, second: rail);

        Assert.Empty(pin.RisesUs);
        Assert.All(night.Epochs, epoch => Assert.True(epoch.Faults.HasFlag(SignalFaults.Railed)));
    }

    [Fact]
    public void New_alert_settings_take_effect_without_ending_the_night()
    {
        using var rig = new Rig(Signals.N2);

        rig.Sleep(90).Connect().WriteSettings(new BoardSettings { [Setting.AlertStages] = 0 });
        NightResult night = rig.WakeUp();

        Assert.Equal(Ungated.AlertTimesS.Where(timeS => timeS < 89.99), night.AlertTimesS);
        Assert.Equal(Ungated.Epochs, night.Epochs);
    }

    private static (NightResult Night, Pin Pin) Sleep(
        BoardSettings settings, Action<Rig>? prepare = null, double[]? second = null)
    {
        var clock = new VirtualClock();
        var pin = new Pin(clock);
        using var rig = new Rig(
            Rig.Flashed(),
            [Signals.N2, second ?? Signals.N2],
            new SimulatedBoardOptions { Clock = clock, AlertPin = pin });
        rig.Connect().WriteSettings(settings);
        prepare?.Invoke(rig);
        pin.FirstSampleUs = rig.Sleep(0).Board.Chip.NextFrameMicroseconds!.Value;
        return (rig.WakeUp(), pin);
    }

    private sealed class Pin(IClock clock) : IOutputPin
    {
        public long FirstSampleUs { get; set; }

        public List<long> RisesUs { get; } = [];

        public List<long> FallsUs { get; } = [];

        public void Write(bool high)
        {
            if (high || RisesUs.Count > 0)
            {
                (high ? RisesUs : FallsUs).Add(clock.Microseconds);
            }
        }
    }
}

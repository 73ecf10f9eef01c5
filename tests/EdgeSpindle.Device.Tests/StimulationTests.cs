using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

/// <summary>The firmware's outputs and log, on synthetic signal.</summary>
public class StimulationTests
{
    private readonly VirtualClock _clock = new();
    private readonly Output _pin, _sound;

    public StimulationTests() => (_pin, _sound) = (new Output(_clock), new Output(_clock));

    [Theory]
    [InlineData(StimulusTrigger.Spindle)]
    [InlineData(StimulusTrigger.Interval)]
    public void Pin_and_sound_follow_the_logged_stimuli_and_a_sham_leaves_both_alone(StimulusTrigger trigger)
    {
        using Rig rig = Configured(Protocol(trigger));

        Stimulation given = rig.Sleep(0).WakeUp().Find<Stimulation>()!;

        double[] real = [.. given.Stimuli.Where(one => !one.IsSham).Select(one => one.TimeS)];
        Assert.InRange(real.Length, 3, given.Stimuli.Count - 3);
        Assert.Equal(real.Select(s => s - real[0]), _pin.RisesS.Select(s => s - _pin.RisesS[0]), Within(0.0011));
        Assert.Equal(_pin.RisesS, _sound.RisesS);
        Assert.All(_sound.Levels, volume => Assert.Equal(20, volume));
        Assert.All(_sound.LengthsS, lengthS => Assert.InRange(lengthS, 0.05, 0.055));
        Assert.All(_pin.LengthsS, lengthS => Assert.InRange(lengthS, 0.1, 0.105));
        Assert.True(Assert.Single(given.Protocols).Settings.HasProtocolOf(Protocol(trigger)));
    }

    [Fact]
    public void With_stimulation_off_the_pin_follows_alerts_and_nothing_sounds()
    {
        using Rig rig = Configured(Protocol(StimulusTrigger.Off));

        Analysis.NightResult night = rig.Sleep(0).WakeUp();

        Assert.Equal(night.AlertTimesS.Count, _pin.RisesS.Count);
        Assert.Empty(_sound.RisesS);
        Assert.Empty(night.Findings);
    }

    [Theory]
    [InlineData(14, 0.313)]
    [InlineData(60, 4.11)]
    [InlineData(1500, 7.3)]
    public void A_loop_that_stands_still_gives_no_late_stimulus_and_no_burst(int pauseMs, double everyS)
    {
        BoardSettings protocol = Protocol(StimulusTrigger.Interval);
        (protocol[Setting.ShamPercent], protocol[Setting.IntervalMs]) = (0, 412);
        using Rig rig = Configured(protocol, pauseMs, everyS);

        double[] times = [.. rig.Sleep(0).WakeUp().Find<Stimulation>()!.Stimuli.Select(one => one.TimeS)];

        Assert.InRange(times.Length, 30, 440);
        Assert.Equal(times.Select(s => s - times[0]), _pin.RisesS.Select(s => s - _pin.RisesS[0]), Within(0.04));
        Assert.All(_pin.RisesS.Zip(_pin.RisesS.Skip(1)), pair => Assert.True(pair.Second - pair.First > 0.37));
    }

    [Fact]
    public void A_change_of_protocol_a_trial_and_the_button_are_logged_at_their_times()
    {
        using Rig rig = Configured(new BoardSettings());
        var button = new Output(_clock) { IsHigh = true };
        var panel = new Panel(rig.Board.Firmware, button, new Output(_clock), _clock);

        Assert.True(rig.Sleep(20).Connect().TryStimulus(30));
        rig.Wait(20).Connect().WriteSettings(Protocol(StimulusTrigger.Interval));
        rig.Wait(20).Connect().WriteSettings(new BoardSettings());
        foreach (bool isReleased in new[] { true, false, true, true })
        {
            button.IsHigh = isReleased;
            panel.Poll();
            rig.Wait(0.25);
        }

        Analysis.NightResult night = rig.WakeUp();
        Stimulation given = night.Find<Stimulation>()!;
        Assert.Equal([40, 60], given.Protocols.Select(protocol => protocol.FromS), Within(1));
        Assert.All(given.Stimuli, stimulus => Assert.Equal(1, given.ProtocolAt(stimulus.TimeS)));
        Assert.Equal(["trial stimulus", "button"], night.Find<Markers>()!.All.Select(marker => marker.Text));
        Assert.Equal([20, 61], night.Find<Markers>()!.All.Select(marker => marker.TimeS), Within(1));
        Assert.Equal(30, _sound.Levels[0]);
    }

    [Fact]
    public void The_board_itself_refuses_a_volume_over_its_ceiling()
    {
        using Rig rig = Configured(new BoardSettings());

        Assert.Throws<IOException>(() => rig.Connect().TryStimulus(31));
        Assert.Throws<IOException>(() => rig.Connect().WriteSettings(new BoardSettings { [Setting.Volume] = 31 }));
        Assert.Empty(_sound.RisesS);
    }

    [Fact]
    public void A_reader_that_knows_no_stimuli_meets_none_among_the_events_that_it_reads()
    {
        using Rig rig = Configured(Protocol(StimulusTrigger.Spindle));
        Analysis.NightResult whole = rig.Sleep(0).WakeUp();
        byte[] log = rig.Storage.ReadAll(Files.Nights + 1);
        var older = new NightBuilder();
        var decoder = new EventDecoder(older, 0);

        foreach (ReceivedFrame frame in NightLogFile.Frames(log).Where(frame => frame.Type == FrameType.LogEvents))
        {
            Assert.True(decoder.TryDecode(frame.Payload));
        }

        Analysis.NightResult read = older.ToNight("", Analysis.ShippedModels.Model.Checksum).Result;
        Signals.AssertSameEvents(whole, read);
        Assert.Empty(read.Findings);
    }

    [Fact]
    public void The_golden_log_gives_its_protocol_and_stimuli()
    {
        BoardNight night = NightLogFile.Read(Repository.File("tests/EdgeSpindle.Device.Tests/Golden/stimuli-v1.esl"));

        Stimulation given = night.Result.Find<Stimulation>()!;
        Assert.True(Assert.Single(given.Protocols).Settings.HasProtocolOf(Protocol(StimulusTrigger.Interval)));
        Assert.Equal(new Stimulus(9.568, StimulusTrigger.Interval, IsSham: true), given.Stimuli[1]);
        Assert.Equal((13, 7), (given.Stimuli.Count, given.Shams));
        Assert.Empty(night.Warnings);
    }

    private static Func<double, double, bool> Within(double most) => (a, b) => Math.Abs(a - b) <= most;

    private static BoardSettings Protocol(StimulusTrigger trigger) => new()
    {
        [Setting.Trigger] = (int)trigger,
        [Setting.StimulusStages] = DetectorSettings.EveryStage,
        [Setting.DelayMs] = 12,
        [Setting.ShamPercent] = 50,
        [Setting.Volume] = 20,
    };

    private Rig Configured(BoardSettings settings, int pauseMs = 0, double everyS = 0)
    {
        var rig = new Rig(Signals.N2, new SimulatedBoardOptions
        {
            Clock = _clock,
            AlertPin = _pin,
            Sounder = _sound,
            Pause = TimeSpan.FromMilliseconds(pauseMs),
            PauseInterval = TimeSpan.FromSeconds(everyS),
        });
        rig.Connect().WriteSettings(settings);
        return rig;
    }

    private sealed class Output(VirtualClock clock) : IOutputPin, IInputPin, ISounder
    {
        public List<double> RisesS { get; } = [];

        public List<double> LengthsS { get; } = [];

        public List<int> Levels { get; } = [];

        public bool IsHigh { get; set; }

        public void Write(bool high) => Play(high ? 1 : 0);

        public void Play(int volumePercent)
        {
            if (volumePercent > 0)
            {
                RisesS.Add(clock.Microseconds / 1e6);
                Levels.Add(volumePercent);
            }
            else if (LengthsS.Count < RisesS.Count)
            {
                LengthsS.Add(Math.Round((clock.Microseconds / 1e6) - RisesS[^1], 4));
            }
        }
    }
}

using System.Text;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Recordings;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

/// <summary>The firmware's Cyton mode, and the host's Cyton monitor on it, with synthetic signal.</summary>
public class CytonTests
{
    private const int Samples = 100 * Sampling.RateHz;

    [Fact]
    public void The_host_finds_in_a_cytons_packets_what_the_detector_finds_in_the_signal()
    {
        using Rig rig = AsCyton(new Rig(Signals.N2));

        BoardNight night = Watch(rig.Link());

        Signals.AssertSameEvents(Signals.Detect(Signals.N2[..Samples]), night.Result);
        Assert.Empty(night.Warnings);
        Assert.False(rig.Wait(1).Board.Firmware.IsAcquiring);
    }

    [Fact]
    public void Seconds_out_of_radio_range_are_a_gap_of_the_right_length()
    {
        using Rig rig = AsCyton(new Rig(Signals.N2));
        var link = new FaultyLink(rig.Link());
        link.LosesRead = () => link.Elapsed.TotalSeconds is > 40 and < 47;

        BoardNight night = Watch(link);

        Gap gap = Assert.Single(night.Result.Gaps);
        Assert.Equal(7, gap.EndS - gap.StartS, 0.25);
        Signals.AssertSameEvents(
            Signals.Detect(Signals.N2[..Samples], i => i / 250.0 >= gap.StartS && i / 250.0 < gap.EndS), night.Result);
        Assert.Contains(
            $"{(gap.EndS - gap.StartS) * 250:0} of {Samples} packets were lost", Assert.Single(night.Warnings));
    }

    [Fact]
    public void A_board_that_is_not_set_to_be_a_cyton_ignores_the_letters()
    {
        using var rig = new Rig(Signals.N2);

        Assert.Contains("leave out --cyton", Assert.Throws<TimeoutException>(() => Watch(rig.Link())).Message);
    }

    [Fact]
    public void An_idle_board_answers_each_command_and_is_otherwise_silent()
    {
        using Rig rig = AsCyton(new Rig(Signals.N2));

        Assert.Matches(@"^EdgeSpindle[^$]*\$\$\$$", Say(rig, "v"));
        Assert.Matches(@"^Success[^$]*\$\$\$$", Say(rig, "d"));
        Assert.Matches(@"^Failure[^$]*\$\$\$$", Say(rig, "~4"));
        Assert.Matches(@"^Failure[^$]*\$\$\$$", Say(rig, "`b"));
        Assert.Equal("", Say(rig, "s\r\n"));
        Assert.StartsWith("EdgeSpindle", Say(rig, "x10v"));
    }

    [Theory]
    [InlineData(24, "d", 24)]
    [InlineData(12, "d", 24)]
    [InlineData(24, "x1030110X", 6)]
    public void Codes_are_scaled_to_the_gain_that_the_host_assumes_also_without_a_model(
        int gain, string command, int assumed)
    {
        using Rig rig = AsCyton(Rig.On(new MemoryStorage()), gain);
        Say(rig, command);

        byte[][] packets = [.. Encoding.Latin1.GetBytes(Say(rig, "b")).Chunk(33).Take(200)];

        Assert.Equal(
            Signals.N2[..200],
            packets.Select(
                packet => (((sbyte)packet[2] << 16) | (packet[3] << 8) | packet[4]) * Codes.MicrovoltsPerCode(assumed)),
            (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void A_running_night_is_tapped_and_its_findings_ride_in_the_packets()
    {
        using Rig rig = AsCyton(new Rig(Signals.N2)).Sleep(100);
        NightResult expected = Signals.Detect(Signals.N2);

        byte[] packet = Encoding.Latin1.GetBytes(Say(rig, "b"))[..33];
        Say(rig, "s");

        Assert.Equal(
            [0, (byte)expected.Epochs[2].Stage, 0, (byte)Math.Round(
                100 * expected.Epochs[2].Confidence), 0, (byte)expected.AlertTimesS.Count(time => time < 100.1), 0xC1],
            packet[26..]);
        Signals.AssertSameEvents(expected, rig.WakeUp());
    }

    [Fact]
    public void Our_own_commands_end_the_stream_and_can_switch_the_mode_off()
    {
        using Rig rig = AsCyton(new Rig(Signals.N2));
        Say(rig, "b");

        using BoardClient board = rig.Connect();
        board.Flash(ShippedModels.Image);
        board.WriteSettings(new BoardSettings());

        Assert.Equal("", Say(rig.Wait(1), "v"));
    }

    private static Rig AsCyton(Rig rig, int gain = 24)
    {
        rig.Connect().WriteSettings(new BoardSettings { [Setting.Protocol] = 1, [Setting.Gain] = gain });
        return rig.Wait(1);
    }

    /// <summary>All that comes within a second of a command.</summary>
    private static string Say(Rig rig, string command)
    {
        var link = rig.Link();
        link.Write(Encoding.ASCII.GetBytes(command));
        rig.Wait(1);
        byte[] buffer = new byte[1 << 16];
        return Encoding.Latin1.GetString(buffer, 0, link.Read(buffer, TimeSpan.Zero));
    }

    private static BoardNight Watch(IBoardLink link)
    {
        var watch = new CytonWatch(link, ShippedModels.Model, samples: Samples);
        using var night = new LiveNight(watch.Setup);
        watch.Run(night, CancellationToken.None);
        return night.ToNight();
    }
}

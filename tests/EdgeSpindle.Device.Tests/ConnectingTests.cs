using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public class ConnectingTests
{
    [Theory]
    [InlineData("ttyUSB0", false, "/dev/ttyUSB0")]
    [InlineData("/dev/ttyUSB0", false, "/dev/ttyUSB0")]
    [InlineData("com12", true, "COM12")]
    [InlineData(@"\\.\COM12", true, "COM12")]
    public void A_port_is_found_by_the_names_that_people_use(string name, bool isWindows, string expected) =>
        Assert.Equal(
            expected, SerialPorts.Resolve(name, isWindows, path => path == "/dev/ttyUSB0", () => ["COM1", "COM12"]));

    [Fact]
    public void A_missing_port_is_answered_with_those_that_exist() => Assert.Contains(
        "COM1, COM12", Assert.Throws<IOException>(
            () => SerialPorts.Resolve("COM2", true, _ => false, () => ["COM1", "COM12"])).Message);

    [Theory]
    [InlineData(13, "dialout")]
    [InlineData(16, "in use by another program")]
    [InlineData(25, "not a serial port")]
    public void Each_reason_for_a_closed_door_has_its_own_message(int errno, string advice) => Assert.Contains(
        advice, SerialPorts.Explain("p", new UnauthorizedAccessException("Access denied", new IOException("", errno))));

    [Fact]
    public void Silence_is_reported_within_five_seconds()
    {
        var link = new ScriptedLink((_, _) => null);

        Assert.StartsWith("Nothing answers", Assert.Throws<TimeoutException>(() => new BoardClient(link)).Message);
        Assert.InRange(link.Elapsed.TotalSeconds, 2, 5);
    }

    [Fact]
    public void Another_kind_of_device_is_told_from_silence()
    {
        var link = new ScriptedLink((_, _) => null) { Chatter = "OK\r\n"u8.ToArray() };

        Assert.Contains("no EdgeSpindle board", Assert.Throws<TimeoutException>(() => new BoardClient(link)).Message);
    }

    [Fact]
    public void A_board_that_is_still_starting_is_waited_for()
    {
        using var rig = new Rig(Signals.N2);
        var link = new FaultyLink(rig.Link());
        TimeSpan ready = link.Elapsed + TimeSpan.FromSeconds(3);
        link.LosesRead = () => link.Elapsed < ready;

        Assert.Equal(8, new BoardClient(link).Info.ConverterChannels);
    }

    [Fact]
    public void A_reply_behind_the_start_of_a_long_frame_is_found_without_a_retry()
    {
        var link = new ScriptedLink((_, _) => new int[14]) { Chatter = Frames.Of(65, 0, new byte[255])[..20] };

        Assert.Equal(0, new BoardClient(link).Retries);
    }

    [Fact]
    public void Another_protocol_version_is_named() => Assert.Contains(
        "speaks protocol 2", Assert.Throws<IOException>(() => new BoardClient(new ScriptedLink((_, _) => [1], 2)))
            .Message);

    [Fact]
    public void Every_refusal_about_the_boards_state_has_words_of_its_own()
    {
        IEnumerable<Refusal> refusals = Enum.GetValues<Refusal>().Where(refusal => refusal >= Refusal.BadArgument);
        string[] messages = [.. refusals.Select(refusal =>
            Assert.Throws<IOException>(() => new BoardClient(new ScriptedLink((_, _) => [(int)refusal]))).Message)];

        Assert.Distinct(messages);
    }
}

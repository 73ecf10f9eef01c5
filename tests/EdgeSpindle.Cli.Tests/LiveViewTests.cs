using System.IO.Pipes;
using System.Text;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Cli.Live;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using Spectre.Console;

namespace EdgeSpindle.Cli.Tests;

public class LiveViewTests
{
    [Fact]
    public void An_alert_reaches_the_pipe_at_once_with_its_age()
    {
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader = new StreamReader(new AnonymousPipeClientStream(PipeDirection.In, pipe.ClientSafePipeHandle));
        var clock = new LiveClock(TimeProvider.System);
        clock.Set(20.344, DateTimeOffset.UtcNow);
        using var view = new JsonLinesView(new StreamWriter(pipe), clock, _ => { }, null);

        view.OnAlert(12.344);

        string line = reader.ReadLine()!;
        Assert.StartsWith("{\"type\":\"alert\",\"time_s\":12.344,", line);
        Assert.True((double)JsonNode.Parse(line)!["age_s"]! >= 8 && (bool)JsonNode.Parse(line)!["late"]!);
    }

    [Fact]
    public void Each_event_is_one_line_and_contact_is_told_only_when_it_changes()
    {
        var text = new StringWriter();

        Play(new JsonLinesView(text, new LiveClock(TimeProvider.System), Assert.Fail, null));

        JsonNode[] lines = [.. text.ToString().TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)];
        Assert.Equal(
            ["contact", "epoch", "gap", "alert", "spindle", "contact", "battery"],
            lines.Select(l => (string)l["type"]!));
        Assert.Equal("N2", (string)lines[1]["stage"]!);
        Assert.Equal(13.25, (double)lines[4]["frequency_hz"]!);
        Assert.Equal("""["lead_off"]""", lines[5]["faults"]!.ToJsonString());
        Assert.Equal(3.91, (double)lines[6]["volts"]!);
    }

    [Theory]
    [InlineData(80, true)]
    [InlineData(80, false)]
    [InlineData(132, true)]
    public void The_terminal_ends_on_stage_trace_spindles_and_contact(int width, bool unicode)
    {
        string screen = Screen(width, 24, unicode);

        Assert.All(
            ["[COM3]", "0:00:36", "N2  87 % sure", "an electrode is off", "0.2 s lost", "1.00 s  13.3 Hz", "=^="],
            expected => Assert.Contains(expected, screen));
        Assert.Contains("Battery 3.90 V", screen);
        Assert.True(screen.Count(c => unicode ? c is > '\u2800' and <= '\u28ff' : c == '*') > 60);
        Assert.Equal(unicode, !Ascii.IsValid(screen));
    }

    [Fact]
    public void A_tiny_window_still_shows_the_stage() => Assert.Contains("N2", Screen(18, 5, unicode: true));

    [Fact]
    public void A_ramp_is_drawn_from_bottom_left_to_top_right_with_a_hole_where_samples_are_missing() => Assert.Equal(
        ["   *", "*   "],
        TextTrace.Draw([-1, -0.6, double.NaN, double.NaN, double.NaN, double.NaN, 0.6, 1], 1, 4, 2, unicode: false));

    private static string Screen(int width, int height, bool unicode)
    {
        var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.Yes,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.Yes,
            Out = new AnsiConsoleOutput(text),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        (console.Profile.Width, console.Profile.Height) = (width, height);
        console.Profile.Capabilities.Unicode = unicode;

        Play(new TerminalView(console, "[COM3]"));

        return System.Text.RegularExpressions.Regex.Replace(text.ToString(), @"\e\[[0-9;?]*[a-zA-Z]", "");
    }

    private static void Play(ILiveView view)
    {
        using (view)
        {
            view.OnContact(0, SignalFaults.None);
            view.OnEpoch(new StagedEpoch(0, 0, SleepStage.N2, 0.87, SignalFaults.None, 0));
            view.OnContact(30, SignalFaults.None);
            view.OnGap(new Gap(30.8, 31));
            view.OnSamples(31, [.. Enumerable.Range(0, 1250).Select(i => 20_000 + 40 * Math.Sin(i / 10.0))]);
            view.OnAlert(33.5);
            view.OnSpindle(new Spindle(33, 34, 13.25, 31, 90));
            view.OnContact(35, SignalFaults.LeadOff);
            view.OnBattery(new BatteryReading(35, 3.91));
            view.OnBattery(new BatteryReading(36, 3.9));
        }
    }
}

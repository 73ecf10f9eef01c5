using System.Text.Json;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli.Tests;

public sealed class MonitorTests : IDisposable
{
    private static readonly string[] Tables = ["spindles.csv", "alerts.csv", "hypnogram.csv"];
    private readonly TempFolder _folder = new();

    [FactWith(Needs.Data | Needs.Linux)]
    public void Monitor_download_and_analyze_write_the_same_tables_for_a_real_recording()
    {
        string excerpt = Repository.Data("dreams/excerpt2.txt");
        using var device = new SimulatedDevice(_folder["port"], "--play", excerpt, "--rate", "200", "--fast");

        ProcessResult live = device.Succeeds("monitor", "--out", _folder["live"]);
        device.Succeeds("download", "--out", _folder["log"]);
        Tool.Succeeds("analyze", excerpt, "--rate", "200", "--no-report", "--out", _folder["file"]);

        Assert.Equal(1 + 60, File.ReadAllLines(_folder["file/hypnogram.csv"]).Length);
        Assert.All(Tables, table =>
            Assert.Equal(File.ReadAllText(_folder[$"file/{table}"]), File.ReadAllText(_folder[$"live/{table}"])));
        Assert.All(Tables, table => Assert.Equal(
            File.ReadAllText(_folder[$"file/{table}"]), File.ReadAllText(_folder[$"log/night-0001/{table}"])));
        Assert.Equal(
            File.ReadAllLines(_folder["file/alerts.csv"]).Length - 1,
            live.Output.TrimEnd().Split('\n')
                .Count(line => JsonElement.Parse(line).GetProperty("type").GetString() == "alert"));
        Assert.DoesNotContain("warning", live.Error);
    }

    [FactWith(Needs.Data | Needs.Linux)]
    public void A_goal_for_alerts_has_the_same_effect_on_a_board_and_on_a_file()
    {
        string excerpt = Repository.Data("dreams/excerpt2.txt");
        using var device = new SimulatedDevice(_folder["port"], "--play", excerpt, "--rate", "200", "--fast");
        string[] analyze = ["analyze", excerpt, "--rate", "200", "--no-report", "--out"];

        Assert.Contains("cannot reach", device.Succeeds("device", "configure", "--alerts", "100ms").Error);
        Assert.Matches("8[0-4] % of them were right", device.Succeeds("device", "configure", "--alerts", "80%").Output);
        device.Succeeds("monitor", "--out", _folder["live"]);
        Tool.Succeeds([.. analyze, _folder["sure"], "--alerts", "80%"]);
        Tool.Succeeds([.. analyze, _folder["default"]]);

        string[] alerts = File.ReadAllLines(_folder["live/alerts.csv"]);
        Assert.Equal(File.ReadAllLines(_folder["sure/alerts.csv"]), alerts);
        Assert.InRange(alerts.Length, 10, 0.7 * File.ReadAllLines(_folder["default/alerts.csv"]).Length);
    }

    [TheoryWith(Needs.Linux)]
    [InlineData]
    [InlineData("--alerts", "85%")]
    public void A_cyton_gives_the_tables_that_its_raw_file_gives(params string[] goal)
    {
        using var device = new SimulatedDevice(_folder["port"], "--fast");
        device.Succeeds("device", "configure", "--protocol", "cyton");

        device.Succeeds(["monitor", "--cyton", .. goal, "--seconds", "900", "--out", _folder["live"]]);
        Tool.Succeeds(["analyze", _folder["live/raw.bdf"], .. goal, "--no-report", "--out", _folder["file"]]);

        Assert.Equal(1 + 30, File.ReadAllLines(_folder["live/hypnogram.csv"]).Length);
        Assert.All(Tables, table =>
            Assert.Equal(File.ReadAllText(_folder[$"file/{table}"]), File.ReadAllText(_folder[$"live/{table}"])));
        Assert.Equal(2, Tool.Run("monitor", "--port", device.Port, "--channel", "2").ExitCode);
        Assert.Equal(2, Tool.Run("monitor", "--port", device.Port, "--alerts", "85%").ExitCode);
    }

    [FactWith(Needs.Linux)]
    public void Seconds_are_exact_and_an_earlier_raw_file_is_kept()
    {
        using var device = new SimulatedDevice(_folder["port"], "--fast");
        Directory.CreateDirectory(_folder["out"]);
        _folder.Write("out/raw.bdf", "last night");

        device.Succeeds("monitor", "--seconds", "60", "--out", _folder["out"]);

        Assert.Equal(1 + 2, File.ReadAllLines(_folder["out/hypnogram.csv"]).Length);
        Assert.Equal(60, EegSignal.Open(_folder["out/raw-2.bdf"]).DurationSeconds);
        Assert.Equal("last night", File.ReadAllText(_folder["out/raw.bdf"]));
    }

    [TheoryWith(Needs.Linux)]
    [InlineData(false)]
    [InlineData(true)]
    public void A_signal_or_a_lost_board_still_gives_the_results(bool losesBoard)
    {
        using var device = new SimulatedDevice(_folder["port"]);
        using ChildProcess monitor = Tool.Start("monitor", "--port", device.Port, "--out", _folder["out"]);
        SimulatedDevice.Await(() => new FileInfo(_folder["out/raw.bdf"]) is { Exists: true, Length: > 1500 });

        SimulatedDevice.Signal(losesBoard ? device.Process : monitor, losesBoard ? "KILL" : "TERM");
        ProcessResult result = monitor.Wait();

        Assert.Equal(losesBoard ? 1 : 0, result.ExitCode);
        Assert.Equal(
            losesBoard,
            result.Error.TrimEnd().Split('\n')[^1].StartsWith("error: The connection", StringComparison.Ordinal));
        Assert.All(Tables.Append("summary.json"), name => Assert.True(File.Exists(_folder[$"out/{name}"])));
        Assert.True(EegSignal.Open(_folder["out/raw.bdf"]).DurationSeconds >= 1);
    }

    [FactWith(Needs.Linux)]
    public void A_silent_port_gives_one_message_and_no_files()
    {
        using var silent = new PseudoTerminal(_folder["port"]);

        Assert.Contains("Nothing answers", Tool.Fails("monitor", "--port", _folder["port"], "--out", _folder["out"]));
        Assert.False(Path.Exists(_folder["out"]));
    }

    public void Dispose() => _folder.Dispose();
}

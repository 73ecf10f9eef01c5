using System.Text.Json.Nodes;

namespace EdgeSpindle.Cli.Tests;

/// <summary>What a user is told when the signal is not a clean lab's.</summary>
public sealed class BedroomTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Data | Needs.Linux)]
    public void Board_log_and_file_agree_on_a_night_with_faults_and_all_say_so_first()
    {
        using var device = new SimulatedDevice(
            _folder["port"], "--play", Repository.Data("ucddb/ucddb018.edf"), "--fast",
            "--faults", "off:600-1800,pops:1800-,ecg:1800-", "--seed", "3");

        ProcessResult[] runs =
        [
            device.Succeeds("monitor", "--seconds", "4800", "--out", _folder["live"]),
            device.Succeeds("download", "--out", _folder["log"]),
            Tool.Succeeds("analyze", _folder["live/raw.bdf"], "--out", _folder["file"]),
        ];

        Assert.All(runs, run => Assert.Matches(
            "warning: .*not EEG for (19|20|21)[.5]* min(.|\n)*holds ECG(.|\n)*popped", run.Error));
        Assert.Contains("\"faults\":[\"not_eeg\"", runs[0].Output);
        foreach (string results in new[] { "log/night-0001", "file" })
        {
            Assert.All(["hypnogram.csv", "spindles.csv", "alerts.csv"], table => Assert.Equal(
                File.ReadAllText(_folder[$"live/{table}"]), File.ReadAllText(_folder[$"{results}/{table}"])));
            Assert.Matches(
                @"<h1>2\d % of this recording was not EEG</h1>\s*<ul[^>]*><li>[^<]*\d:\d\d:\d\d to [^<]*headband",
                File.ReadAllText(_folder[$"{results}/report.html"]));
            JsonNode summary = JsonNode.Parse(File.ReadAllText(_folder[$"{results}/summary.json"]))!;
            Assert.Contains("not EEG", (string)summary["warnings"]![0]!);
            Assert.InRange((double)summary["signal_quality"]!["usable_percent"]!, 65, 76);
        }
    }

    [FactWith(Needs.Linux)]
    public void A_check_finds_ECG_and_says_what_to_do()
    {
        using var device = new SimulatedDevice(_folder["port"], "--fast", "--faults", "ecg", "--seed", "7");

        Assert.Matches("Signal 1 +poor +ECG in the EEG. Move the reference", device.Succeeds("device", "check").Output);
    }

    [Fact]
    public void A_fault_that_does_not_exist_is_wrong_usage()
    {
        ProcessResult result = Tool.Run("device", "simulate", "--link", _folder["port"], "--faults", "pops,rain");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("'rain'", result.Error);
    }
}

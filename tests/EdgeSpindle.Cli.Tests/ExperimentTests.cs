using System.Text.Json.Nodes;

namespace EdgeSpindle.Cli.Tests;

public sealed class ExperimentTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [FactWith(Needs.Data | Needs.Linux)]
    public void Analyze_predicts_the_stimuli_that_a_board_shows_and_logs()
    {
        string[] options =
            ["--stimulate", "slow-wave", "--phase", "-45", "--delay-ms", "8", "--sham", "50", "--seed", "9"];
        string excerpt = Repository.Data("dreams/excerpt2.txt");
        using var device = new SimulatedDevice(_folder["port"], "--play", excerpt, "--rate", "200", "--fast");

        device.Succeeds(["device", "configure", .. options]);
        ProcessResult live = device.Succeeds("monitor", "--out", _folder["live"]);
        device.Succeeds("download", "--out", _folder["log"]);
        ProcessResult file = Tool.Succeeds(["analyze", excerpt, "--rate", "200", .. options, "--out", _folder["file"]]);

        string[] rows = File.ReadAllLines(_folder["file/stimuli.csv"]);
        Assert.StartsWith("time_s,trigger,condition,", rows[0]);
        Assert.InRange(rows.Length, 70, 140);
        Assert.Equal(rows, File.ReadAllLines(_folder["live/stimuli.csv"]));
        Assert.Equal(rows, File.ReadAllLines(_folder["log/night-0001/stimuli.csv"]));
        Assert.Equal(
            rows.Skip(1).Select(row => row.Split(',')[2]),
            live.Output.Split('\n').Where(line => line.Contains("\"stimulus\""))
                .Select(line => (string)JsonNode.Parse(line)!["condition"]!));
        JsonNode summary = JsonNode.Parse(File.ReadAllText(_folder["log/night-0001/summary.json"]))!["stimulation"]!;
        Assert.Equal(9, (int)summary["protocols"]![0]!["seed"]!);
        Assert.InRange((double)summary["mean_phase_deg"]!, -55, -30);
        Assert.Contains("Sham", File.ReadAllText(_folder["file/annotations.edf"]));
        Assert.Contains("Mean sigma power", File.ReadAllText(_folder["file/report.html"]));
        Assert.DoesNotContain("upside down", file.Error);
    }

    [FactWith(Needs.Data)]
    public void Swapped_electrodes_are_warned_of()
    {
        File.WriteAllLines(_folder["swapped.txt"], File.ReadLines(Repository.Data("dreams/excerpt2.txt"))
            .Select((line, row) => row == 0 ? line : line.Trim() is ['-', .. var size] ? size : $"-{line.Trim()}"));

        ProcessResult result = Tool.Succeeds(
            "analyze", _folder["swapped.txt"], "--rate", "200", "--stimulate", "slow-wave", "--out", _folder["out"]);

        Assert.Contains("looks upside down", result.Error);
    }

    [Theory]
    [InlineData("goes with --stimulate", "analyze", "night.edf", "--out", "out", "--sham", "50")]
    [InlineData("400 to 600000", "device", "configure", "--port", "none", "--interval-ms", "50")]
    [InlineData("device configure", "monitor", "--port", "none", "--stimulate", "spindle")]
    [InlineData("either --port", "monitor")]
    public void Options_that_cannot_work_are_refused(string words, params string[] arguments)
    {
        ProcessResult result = Tool.Run(arguments);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(words, result.Error);
    }

    [FactWith(Needs.Linux | Needs.Python)]
    public void The_example_script_plays_the_real_stimuli_of_a_cyton_and_markers_are_kept()
    {
        using var device = new SimulatedDevice(_folder["port"], "--fast");
        device.Succeeds("device", "configure", "--protocol", "cyton");

        ProcessResult result = Tool.Shell(
            "printf 'Lights off\\r\\n\\n=1+1\\n' | edgespindle monitor --port \"$1\" --cyton --seconds 120 --markers "
                + "--stimulate interval --stim-stages all --sham 50 --out \"$2\" | /usr/bin/python3 \"$3\"",
            device.Port,
            _folder["live"],
            Repository.File("docs/using/stimulate.py"));

        double[] real =
        [
            .. File.ReadLines(_folder["live/stimuli.csv"]).Where(row => row.Contains(",stim,"))
                .Select(row => JsonNode.Parse(row.Split(',')[0])!.GetValue<double>()),
        ];
        Assert.InRange(real.Length, 5, 13);
        Assert.Equal(
            real, result.Output.TrimEnd().Split('\n').Select(line => (double)JsonNode.Parse(line.Split(' ')[1])!));
        Assert.Equal(
            ["text", "Lights off", "'=1+1"],
            File.ReadLines(_folder["live/markers.csv"]).Select(row => row.Split(',')[1]));
    }

    [FactWith(Needs.Linux)]
    public void Without_liblsl_the_error_says_what_to_install() => Assert.Contains(
        "cannot be loaded as liblsl",
        Tool.Shell("EDGESPINDLE_LIBLSL=\"$1\" edgespindle monitor --lsl-in any", _folder["no.so"]).Error);

    public void Dispose() => _folder.Dispose();
}

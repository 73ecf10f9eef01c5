using System.Text.Json.Nodes;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli.Tests;

public sealed class InspectTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_recording_gives_its_channels_without_the_annotation_channel()
    {
        using (var writer = new BdfWriter(_folder["night.bdf"], [new("EOG"), new("C3")], null))
        {
            writer.Annotate(new ScoredEvent(0, 1, "lights off"));
            for (int frame = 0; frame < 500; frame++)
            {
                writer.Write([8_388_607, frame % 2 == 0 ? 1000 : -1000]);
            }
        }

        JsonNode facts = Inspect(_folder["night.bdf"]);

        Assert.Equal(
            [("EOG", 250, "uV", 500, 187_500), ("C3", 250, "uV", 500, 0.0)],
            facts["channels"]!.AsArray().Select(channel => (
                (string)channel!["label"]!,
                (int)channel["rate_hz"]!,
                (string)channel["unit"]!,
                (int)channel["samples"]!,
                Math.Round((double)channel["mean"]!, 6))));
        Assert.Equal("C3", (string?)facts["eeg"]);
        Assert.Equal(1, (int?)facts["event_counts"]!["lights off"]);
    }

    [Fact]
    public void A_text_file_without_a_rate_is_shown_as_a_table_with_a_warning()
    {
        ProcessResult result = Tool.Succeeds("inspect", _folder.Write("night.txt", "[C3-A1]\n1.5\n3.5\n"));

        Assert.Matches(@"1 +C3-A1 +- +2 +2\.5\n", result.Output.ReplaceLineEndings("\n"));
        Assert.Matches("^warning: .*--rate", result.Error);
    }

    [Fact]
    public void A_scoring_gives_epochs_per_stage_and_events_per_label()
    {
        string path = _folder.Write("night.csv", "onset,duration,label\n0,60,W\n60,90,S4\n70,5,MCAP-A1\n90,5,MCAP-A1");

        JsonNode facts = Inspect(path);

        Assert.Equal("""{"W":2,"N1":0,"N2":0,"N3":3,"REM":0,"?":0}""", facts["stage_counts"]!.ToJsonString());
        Assert.Equal("""{"A1":2}""", facts["event_counts"]!.ToJsonString());
    }

    [Fact]
    public void The_stage_codes_option_settles_numbers()
    {
        JsonNode facts = Inspect(_folder.Write("night.txt", "0\n4\n4\n"), "--stage-codes", "rk");

        Assert.Equal(2, (int?)facts["stage_counts"]!["N3"]);
        Assert.Empty(facts["warnings"]!.AsArray());
    }

    [Fact]
    public void The_files_that_analyze_writes_read_as_scoring()
    {
        // Synthetic: a second of 13 Hz every 10 s, in noise.
        var random = new Random(1);
        File.WriteAllLines(_folder["night.txt"], Enumerable.Range(0, 30_000).Select(n =>
            $"{(n % 1000 < 100 ? 30 * Math.Sin(0.26 * Math.PI * n) : 0) + (20 * random.NextDouble()):F2}"));
        Tool.Succeeds("analyze", _folder["night.txt"], "--rate", "100", "--no-report", "--out", _folder.Root);

        Scoring annotations = Scoring.Read(_folder["annotations.edf"]);
        Scoring spindles = Scoring.Read(_folder["spindles.csv"]);

        Assert.Equal(10, annotations.Stages.Count);
        Assert.Equal(annotations.Stages, Scoring.Read(_folder["hypnogram.csv"]).Stages);
        Assert.NotEmpty(spindles.Events);
        Assert.Equal(
            annotations.Events.Where(mark => mark.IsSpindle).Select(mark => Math.Round(mark.EndSeconds, 3)),
            spindles.Events.Select(mark => Math.Round(mark.EndSeconds, 3)));
    }

    [Theory]
    [InlineData("models/edgespindle.esm", "device image")]
    [InlineData("models/stages.json", "trained model")]
    public void A_model_gives_its_classifiers(string name, string kind)
    {
        string output = Tool.Succeeds("inspect", Repository.File(name)).Output;

        Assert.Matches($"kind +{kind}", output);
        Assert.Matches("name +inputs", output);
    }

    [Fact]
    public void A_night_log_gives_its_stages_and_events()
    {
        JsonNode facts = Inspect(Repository.File("tests/EdgeSpindle.Device.Tests/Golden/night-v1.esl"));

        Assert.Equal("""{"W":0,"N1":0,"N2":1,"N3":0,"REM":1,"?":0}""", facts["stage_counts"]!.ToJsonString());
        Assert.Equal("""{"spindle":1,"alert":1}""", facts["event_counts"]!.ToJsonString());
    }

    [Fact]
    public void A_missing_file_or_channel_is_one_error()
    {
        string path = _folder.Write("night.csv", "Fz,Cz\n1.5,2.5\n");

        Assert.Contains("no such file", Tool.Fails("inspect", _folder["absent.edf"]));
        Assert.Contains("1 'Fz', 2 'Cz'", Tool.Fails("inspect", path, "--rate", "100", "--channel", "C3"));
    }

    [Fact]
    public void A_rate_with_a_comma_is_wrong_usage_and_not_ten_times_the_rate() =>
        Assert.Equal(2, Tool.Run("inspect", "night.txt", "--rate", "199,5").ExitCode);

    private static JsonNode Inspect(string path, params string[] options) =>
        JsonNode.Parse(Tool.Succeeds(["inspect", path, "--json", .. options]).Output)!;
}

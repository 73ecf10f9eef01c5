using System.Text.Json.Nodes;

namespace EdgeSpindle.Cli.Tests;

/// <summary>Staging methods through the commands, on synthetic nights: the plumbing, not the accuracy.</summary>
public sealed class StageMethodTests(SyntheticPolysomnograms lab) : IClassFixture<SyntheticPolysomnograms>, IDisposable
{
    private static readonly string Golden = Repository.File("tests/EdgeSpindle.Methods.Tests/Golden/mk-fsvm-v1.json");
    private static readonly string[] Channels = ["--eog", "LOC", "--emg", "Chin"];
    private readonly TempFolder _out = new();

    private string[] Night => [lab.Folder["night3.csv"], "--rate", "100", "--no-report", "--out", _out["night"]];

    public void Dispose() => _out.Dispose();

    [Fact]
    public void A_model_of_three_channels_is_trained_inspected_and_used()
    {
        string model = _out["model.json"];
        Tool.Succeeds(["train", "stages", lab.List, "--method", "mk-fsvm", "--out", model, .. Channels]);
        JsonNode facts = JsonNode.Parse(Tool.Succeeds("inspect", model, "--json").Output)!;
        Tool.Succeeds(["analyze", .. Night, "--model", model, .. Channels]);
        string tables = Tool.Succeeds(["evaluate", "stages", lab.List, "--model", model, .. Channels]).Output;

        Assert.Equal(("eeg, eog, emg", 18), ((string?)facts["reads"], facts["inputs"]!.AsArray().Count));
        Assert.InRange((double)facts["fitted"]!["polynomial_weight"]!, 0, 1);
        Assert.Equal(SyntheticPolysomnograms.Stages, FoundStages());
        Assert.Matches(@"\nP3( +1\.000){7} +15\r?\n(?s:.*)\nkappa +1\.000 +0\.700", tables);
    }

    [Fact]
    public void A_method_s_stages_are_neither_refined_nor_called_live()
    {
        string model = _out["model.json"];
        Tool.Succeeds("train", "stages", lab.List, "--method", "mk-fsvm", "--out", model);

        Tool.Succeeds(["analyze", .. Night.Where(word => word != "--no-report"), "--model", model]);

        string[][] epochs = [.. File.ReadLines(_out["night/hypnogram.csv"]).Select(line => line.Split(','))];
        Assert.All(epochs[1..], epoch => Assert.Equal(epoch[2], epoch[Array.IndexOf(epochs[0], "refined_stage")]));
        string page = File.ReadAllText(_out["night/report.html"]);
        Assert.Contains("<th>Model</th>", page);
        Assert.DoesNotContain("Live stage", page);
    }

    [Fact]
    public void A_model_is_refused_where_it_cannot_serve()
    {
        Assert.Contains("Name them with --emg", Tool.Fails(["analyze", .. Night, "--model", Golden, "--eog", "LOC"]));
        Assert.Contains("reads raw EEG", Tool.Fails("analyze", Table(1), "--model", Golden, "--out", _out["night"]));
        Assert.Contains("cannot go on a device", Tool.Fails("quantize", Golden, "--out", _out["a.esm"]));
        Assert.Contains("cannot go on a device", Tool.Fails("flash", Golden, "--port", _out["no-port"]));
        Assert.False(Directory.Exists(_out["night"]));
    }

    [Fact]
    public void A_model_that_was_trained_on_tables_stages_a_table_and_a_raw_recording()
    {
        string list = _out.Write("list.csv", $"recording,subject\n{Table(1)},a\n{Table(2)},b\n");
        string model = _out["model.json"];
        Tool.Succeeds("train", "stages", list, "--method", "mk-fsvm", "--out", model);

        Tool.Succeeds("analyze", Table(3), "--model", model, "--no-report", "--out", _out["night"]);
        Assert.Equal(SyntheticPolysomnograms.Stages, FoundStages());

        string notes = Tool.Succeeds(["analyze", .. Night, "--model", model, "--eog", "LOC"]).Error;
        Assert.Contains("does not read what is named with --eog", notes);
        Assert.DoesNotContain("?", FoundStages());
    }

    [Fact]
    public void Compare_gives_the_gain_over_the_first_method_and_the_figures_of_the_paper()
    {
        string[] methods = ["--method", "rbf-svm", "--method", "mk-fsvm", "--no-device", "--seeds", "2"];

        string tables =
            Tool.Succeeds(["compare", "stages", lab.List, "--out", _out.Root, .. methods, .. Channels]).Output;

        Assert.Matches(@"\nmk-fsvm +5 +1\.000 .* 0\.000 .* no", tables);
        Assert.Contains("mk-fsvm,agreement,1.0000,,0.8253", File.ReadAllLines(_out["papers.csv"]));
        Assert.Equal(1 + (2 * 3), File.ReadAllLines(_out["subjects.csv"]).Length);
        Assert.Equal(2, File.ReadAllText(_out["comparison.html"]).Split("<figure").Length - 1);
    }

    private string[] FoundStages() =>
        [.. File.ReadAllLines(_out["night/hypnogram.csv"]).Skip(1).Select(line => line.Split(',')[2])];

    /// <summary>Each stage has one band that stands out.</summary>
    private string Table(int number)
    {
        string[] bands = ["a5", "d5", "d4", "d3", "d2", "d1"];
        string header = string.Concat(bands.Select(band => $"energy_{band},entropy_{band},"));
        return _out.Write($"table{number}.csv", $"{header}stage\n" + string.Concat(
            SyntheticPolysomnograms.Stages.Select((stage, epoch) => string.Concat(
                bands.Select((_, band) => $"{(band == epoch / 3 ? 9 : 1)}{number}0000,4,")) + $"{stage}\n")));
    }
}

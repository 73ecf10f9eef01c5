using System.Text.Json.Nodes;

namespace EdgeSpindle.Cli.Tests;

/// <summary>CAP from the command line, on synthetic nights.</summary>
public sealed class CapTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Out => _folder["out"];

    private JsonNode Cap => JsonNode.Parse(File.ReadAllText(_folder["out/summary.json"]))!["cap"]!;

    [Fact]
    public void A_folder_gives_a_study_and_a_model_that_analyze_uses()
    {
        Array.ForEach([1, 2, 3], seed => new SyntheticCap(seed, 420).Save(_folder[$"n{seed}"]));
        File.Copy(_folder["n1.edf"], _folder["n4.edf"]);
        string model = _folder["cap.json"];

        ProcessResult run = Tool.Succeeds(
            "train", "cap", _folder.Root, "--out", model, "--method", "mrmr-lda", "--method", "pca-knn");
        string night = new SyntheticCap(9).Save(_folder["new"]);
        Tool.Succeeds("analyze", night, "--cap", "--model", model, "--hypnogram", _folder["new.txt"], "--out", Out);

        Assert.Contains("warning: skipped n4.edf", run.Error);
        Assert.Equal(1 + (2 * 3), File.ReadAllLines(_folder["cap-study/study-results.csv"]).Length);
        Assert.Equal(1 + (2 * 54 * 7), File.ReadAllLines(_folder["cap-study/study-curves.csv"]).Length);
        Assert.Contains((string)Cap["model_id"]!, Tool.Succeeds("inspect", model).Output);
        Assert.InRange((double)Cap["agreement"]!["weighted_accuracy_percent"]!, 75, 100);
        Assert.Contains("device", Tool.Fails("quantize", model, "--out", _folder["cap.esm"]));
    }

    [Fact]
    public void The_threshold_detector_is_marked_as_not_validated_wherever_it_shows()
    {
        string night = new SyntheticCap(1).Save(_folder["n"]);

        string output = Tool.Succeeds("analyze", night, "--cap", "--hypnogram", _folder["n.txt"], "--out", Out).Output;

        Assert.All(
            [output, (string)Cap["caution"]!, File.ReadAllText(_folder["out/report.html"])],
            text => Assert.Contains("not validated against experts", text));
        Assert.StartsWith("start_s,end_s,subtype,", File.ReadAllText(_folder["out/cap.csv"]));
        Tool.Succeeds("analyze", night, "--no-report", "--out", Out);
        Assert.False(File.Exists(_folder["out/cap.csv"]));
    }

    [Fact]
    public void A_scoring_alone_gives_the_measures_and_so_do_its_own_result_files()
    {
        var night = new SyntheticCap(1);
        night.Save(_folder["n"]);
        double rate =
            100.0 * (night.Phases[^1].StartS - night.Phases[0].StartS) / (night.DurationS - SyntheticCap.LeadS);
        (string phases, string stages) = (_folder["first/cap.csv"], _folder["first/hypnogram.csv"]);

        Tool.Succeeds("analyze", _folder["n.txt"], "--cap", "--out", _folder["first"]);
        Tool.Succeeds("analyze", phases, "--cap", "--hypnogram", stages, "--out", Out);

        Assert.Equal(("expert", night.Phases.Count - 1), ((string)Cap["source"]!, (int)Cap["cycles"]!));
        Assert.Equal(rate, (double)Cap["cap_rate_percent"]!, 1e-3);
        Assert.Contains("--hypnogram", Tool.Fails("analyze", phases, "--cap", "--out", Out));
        Assert.Contains("no signal", Tool.Succeeds("analyze", _folder["n.txt"], "--cap", "--ssa", "--out", Out).Error);
    }

    public void Dispose() => _folder.Dispose();
}

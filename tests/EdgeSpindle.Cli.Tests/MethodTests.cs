using System.Text.Json.Nodes;

namespace EdgeSpindle.Cli.Tests;

/// <summary>The published methods through the commands, on synthetic nights: the plumbing, not the accuracy.</summary>
public sealed class MethodTests(TrainingTests.Lab lab) : IClassFixture<TrainingTests.Lab>, IDisposable
{
    private static readonly string Golden = Repository.File("tests/EdgeSpindle.Methods.Tests/Golden/melm-grbf-v1.json");
    private readonly TempFolder _out = new();

    public void Dispose() => _out.Dispose();

    [Fact]
    public void A_host_model_is_trained_inspected_and_used_by_analyze_and_evaluate()
    {
        string model = _out["model.json"];
        string night = Path.Combine(Path.GetDirectoryName(lab.List)!, "night1.txt");
        Tool.Succeeds("train", "spindles", lab.List, "--method", "aar-svm", "--out", model);
        JsonNode facts = JsonNode.Parse(Tool.Succeeds("inspect", model, "--json").Output)!;
        Tool.Succeeds("analyze", night, "--rate", "250", "--model", model, "--no-report", "--out", _out["night"]);
        string evaluation = Tool.Succeeds("evaluate", "spindles", lab.List, "--model", model, "--json").Output;
        JsonNode figures = JsonNode.Parse(evaluation)!["recordings"]!["night1"]!;

        Assert.Equal("aar-svm", (string?)facts["method"]);
        Assert.Contains((string)facts["id"]!, File.ReadAllText(_out["night/summary.json"]));
        Assert.Equal((int)figures["found"]!, File.ReadAllLines(_out["night/spindles.csv"]).Length - 1);
        Assert.InRange((double)figures["window_accuracy"]!, 0.8, 1);
        Assert.Null(figures["alert_f1"]);
    }

    [Fact]
    public void A_host_model_is_refused_where_it_cannot_serve()
    {
        Assert.Contains("cannot be done live", Tool.Fails("quantize", Golden, "--out", _out["a.esm"]));
        Assert.Contains("does not find stages", Tool.Fails("evaluate", "stages", lab.List, "--model", Golden));
        Assert.False(File.Exists(_out["a.esm"]));
    }

    [Fact]
    public void A_device_model_keeps_as_many_inputs_as_asked()
    {
        Tool.Succeeds("train", "stages", lab.List, "--keep-inputs", "60", "--out", _out["few.json"]);

        JsonNode stages = JsonNode.Parse(File.ReadAllText(_out["few.json"]))!["model"]!["classifiers"]!["Stages"]!;
        Assert.Equal(60, stages["projection"]![0]!.AsArray().Count(weight => (double)weight! != 0));
    }

    [Fact]
    public void Compare_puts_a_method_beside_the_device_model_and_its_paper()
    {
        string table = Tool.Succeeds(
            "compare", "spindles", lab.List, "--method", "aar-svm", "--folds", "2", "--out", _out.Root).Output;

        Assert.Matches(@"device-svm +- +- +- +[01]\.\d+ .* yes\r?\naar-svm +[\d.]+ \(95\.4\) .* no", table);
        Assert.Matches(
            @"^method,sensitivity,.*\ndevice-svm,,.*,yes\naar-svm,[\d.]+,,0\.9540,.*,no\n$",
            File.ReadAllText(_out["comparison.csv"]));
        Assert.Equal(1 + 13, File.ReadAllLines(_out["selection.csv"]).Length);
        Assert.Equal(3, File.ReadAllText(_out["comparison.html"]).Split("<figure").Length - 1);
    }
}

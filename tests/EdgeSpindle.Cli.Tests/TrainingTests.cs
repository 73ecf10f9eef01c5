using System.Globalization;
using System.Text.Json.Nodes;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using static System.FormattableString;

namespace EdgeSpindle.Cli.Tests;

/// <summary>train, quantize and evaluate on three short synthetic nights: the plumbing, not the accuracy.</summary>
public sealed class TrainingTests : IClassFixture<TrainingTests.Lab>, IDisposable
{
    private readonly Lab _lab;
    private readonly TempFolder _out = new();

    public TrainingTests(Lab lab) => _lab = lab;

    public void Dispose() => _out.Dispose();

    [Fact]
    public void A_lab_trains_quantizes_and_analyzes_with_its_own_nights()
    {
        Tool.Succeeds("train", "spindles", _lab.List, "--out", _out["spindles.json"]);
        Tool.Succeeds("train", "stages", _lab.List, "--out", _out["stages.json"]);
        string report =
            Tool.Succeeds(
                "quantize",
                _out["spindles.json"],
                _out["stages.json"],
                "--out",
                _out["lab.esm"],
                "--check",
                _lab.List).Output;

        Assert.Contains($"{new FileInfo(_out["lab.esm"]).Length} of 16384 bytes", report);
        Assert.Matches(@"stages +given +\d+ +\d+ +0 +90 +100.00 %", report);
        Assert.InRange(Pooled("stages", "kappa", "--model", _out["lab.esm"]), 0.9, 1);
        Assert.InRange(Pooled("spindles", "f1", "--model", _out["spindles.json"]), 0.8, 1);
    }

    [Fact]
    public void Cross_validation_writes_each_recordings_results()
    {
        Assert.InRange(Pooled("stages", "kappa", "--out", _out.Root), 0.6, 1);
        Assert.Equal(31, File.ReadAllLines(_out["night2/hypnogram.csv"]).Length);
    }

    [Fact]
    public void Quantize_says_what_is_shipped_and_that_its_default_check_is_synthetic()
    {
        string report = Tool.Succeeds("quantize", Repository.File("models/stages.json"), "--out", _out["a.esm"]).Output;

        Assert.Matches("alerts +shipped", report);
        Assert.Contains("synthetic", report);
        Assert.Equal(File.ReadAllBytes(Repository.File("models/edgespindle.esm")), File.ReadAllBytes(_out["a.esm"]));
    }

    [Fact]
    public void A_model_is_never_written_over_other_files()
    {
        string list = File.ReadAllText(_lab.List);

        Assert.Contains("is not a trained model", Tool.Fails("train", "stages", _lab.List, "--out", _lab.List));
        Assert.Contains(
            "is not a device image", Tool.Fails("quantize", Repository.File("models/stages.json"), "--out", _lab.List));
        Assert.Equal(list, File.ReadAllText(_lab.List));
    }

    [Fact]
    public void A_damaged_image_is_refused()
    {
        byte[] image = File.ReadAllBytes(Repository.File("models/edgespindle.esm"));
        image[999] ^= 1;
        File.WriteAllBytes(_out["bad.esm"], image);

        Assert.Contains("checksum", Tool.Fails("evaluate", "stages", _lab.List, "--model", _out["bad.esm"]));
    }

    [Theory]
    [InlineData("--folds", "1")]
    [InlineData("--method", "guess")]
    [InlineData("--keep-inputs", "0")]
    public void An_impossible_option_is_wrong_usage(string option, string value) =>
        Assert.Equal(2, Tool.Run("evaluate", "stages", _lab.List, option, value).ExitCode);

    private double Pooled(string task, string figure, params string[] options) =>
        (double)JsonNode.Parse(
            Tool.Succeeds(["evaluate", task, _lab.List, "--json", .. options]).Output)!["pooled"]![figure]!;

    public sealed class Lab : IDisposable
    {
        private readonly TempFolder _folder = new();

        public Lab()
        {
            List = _folder.Write(
                "list.csv", "recording,scoring,subject,rate_hz\n" + string.Concat(Enumerable.Range(1, 3).Select(n =>
            {
                var night = new SyntheticNight(TimeSpan.FromMinutes(15), seed: n);
                File.WriteAllLines(_folder[$"night{n}.txt"], night.Blocks().SelectMany(
                    block => block.ToArray()).Select(uv => uv.ToString("F2", CultureInfo.InvariantCulture)));
                File.WriteAllLines(_folder[$"stages{n}.txt"], night.Stages.Select(stage => stage.Name()));
                File.WriteAllLines(_folder[$"marks{n}.csv"], night.Spindles.Select(
                    s => Invariant($"{s.StartS},{s.EndS}")).Prepend("start_s,end_s"));
                return $"night{n}.txt,stages{n}.txt+marks{n}.csv,person {n},250\n";
            })));
        }

        public string List { get; }

        public void Dispose() => _folder.Dispose();
    }
}

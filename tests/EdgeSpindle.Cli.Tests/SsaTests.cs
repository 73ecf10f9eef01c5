using System.Text.Json.Nodes;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using static System.FormattableString;

namespace EdgeSpindle.Cli.Tests;

/// <summary>SSA through the commands, on synthetic nights: the plumbing, not the accuracy.</summary>
public sealed class SsaTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private JsonNode Summary => JsonNode.Parse(File.ReadAllText(_folder["out/summary.json"]))!["ssa"]!;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Analyze_puts_the_events_in_every_file_and_clears_them_without_the_option()
    {
        var night = new SyntheticNight(Enumerable.Repeat(SleepStage.N2, 8));
        night.Save(_folder["night.bdf"]);

        Tool.Succeeds("analyze", _folder["night.bdf"], "--ssa", "--out", _folder["out"]);

        double[] troughsS = Column("out/k_complexes.csv", "trough_s");
        ScoredEvent[] marks = [.. Scoring.Read(_folder["out/annotations.edf"]).Events];
        Assert.InRange(troughsS.Length, 0.6 * night.SlowWaves.Count, night.SlowWaves.Count);
        Assert.All(troughsS, timeS => Assert.Contains(night.SlowWaves, one => timeS > one.StartS && timeS < one.EndS));
        Assert.Equal(troughsS.Length, marks.Count(mark => mark.Label == "K-complex"));
        Assert.Equal(troughsS.Length, (int)Summary["k_complexes"]!["count"]!);
        Assert.Equal(
            Column("out/ssa_spindles.csv", "start_s").Length, marks.Count(mark => mark.Label == "SSA spindle"));
        Assert.Equal(
            night.Spindles.Average(one => one.FrequencyHz), (double)Summary["spindles"]!["mean_frequency_hz"]!, 0.3);
        Assert.Contains("K-complexes per minute, by stage", File.ReadAllText(_folder["out/report.html"]));

        Tool.Succeeds("analyze", _folder["night.bdf"], "--no-report", "--out", _folder["out"]);
        Assert.False(File.Exists(_folder["out/k_complexes.csv"]));
    }

    [Fact]
    public void Components_add_up_in_their_table_and_a_stretch_must_lie_in_the_recording()
    {
        new SyntheticNight([SleepStage.N2]).Save(_folder["night.bdf"]);
        string[] command = ["components", _folder["night.bdf"], "--out", _folder.Root];

        Assert.Contains("ends at 30 s", Tool.Fails([.. command, "--start", "21"]));
        Assert.Equal(2, Tool.Run([.. command, "--seconds", "31"]).ExitCode);
        Tool.Succeeds([.. command, "--start", "26", "--seconds", "4", "--atoms", "5"]);

        double[][] rows = [.. File.ReadLines(_folder["components.csv"]).Skip(1).Select(Numbers)];
        Assert.Equal((1024, 26), (rows.Length, rows[0][0]));
        Assert.All(rows, row => Assert.Equal(row[1], row[2..].Sum(), 0.004));
        Assert.Equal(2 * 5, Column("atoms.csv", "frequency_hz").Length);
        Assert.Equal(2, File.ReadAllText(_folder["components.html"]).Split("<image").Length - 1);

        static double[] Numbers(string line) => [.. line.Split(',').Select(double.Parse)];
    }

    [Fact]
    public void Sleep_pressure_is_cross_validated_trained_and_applied_to_a_new_night()
    {
        // Deprived spindles are larger, longer and slower: the gain and the stated rate make them so.
        (string Name, double Gain, int RateHz)[] conditions = [("Extended", 0.8, 265), ("deprived", 1.3, 235)];
        string list = _folder.Write("list.csv", "recording,subject,condition,rate_hz\n" + string.Concat(
            from subject in Enumerable.Range(1, 3)
            from one in conditions
            select $"{Night($"{one.Name}{subject}.txt", subject, one.Gain)},p{subject},{one.Name},{one.RateHz}\n"));

        Assert.Matches("Right on [56] of 6 nights", Tool.Succeeds("evaluate", "sleep-pressure", list).Output);
        Tool.Succeeds("train", "sleep-pressure", list, "--out", _folder["model.json"]);
        foreach (string model in new[] { _folder["model.json"], Golden("ssa-pressure-v1.json") })
        {
            Tool.Succeeds(
                "analyze", Night("new.txt", 4, 1.3), "--rate", "235", "--model", model, "--out", _folder["out"]);
            Assert.Equal("deprived", (string?)Summary["sleep_pressure"]!["condition"]);
        }
    }

    [Fact]
    public void Sleep_pressure_refuses_a_poor_list_and_gives_no_verdict_without_spindles()
    {
        new SyntheticNight([SleepStage.Wake]).Save(_folder["a.bdf"]);
        Assert.Contains("line 2: the condition must be", Train("a.bdf,p1,tired\n"));
        Assert.Contains("has 1 normal, 0 extended, 0 deprived", Train("a.bdf,p1,normal\n"));

        Tool.Succeeds("analyze", _folder["a.bdf"], "--model", Golden("ssa-pressure-v1.json"), "--out", _folder["out"]);
        Assert.Null(Summary["sleep_pressure"]!["condition"]);
        Assert.Contains("fewer than 10", (string?)Summary["sleep_pressure"]!["empty_reason"]);

        string Train(string rows) => Tool.Fails(
            "train", "sleep-pressure", _folder.Write("list.csv", $"recording,subject,condition\n{rows}"),
            "--out", _folder["model.json"]);
    }

    [Fact]
    public void A_stage_model_of_version_1_and_a_new_one_give_the_classes_and_the_events()
    {
        SleepStage[] stages =
            [.. new[] { SleepStage.Wake, SleepStage.N2, SleepStage.N3 }.SelectMany(one => Enumerable.Repeat(one, 4))];
        string[] names = [.. stages.Select(stage => stage.Name())];
        File.WriteAllLines(_folder["stages.txt"], names);
        Array.ForEach([1, 2, 3], seed => new SyntheticNight(stages, seed).Save(_folder[$"{seed}.bdf"]));
        string list = _folder.Write("list.csv", "recording,scoring,subject\n1.bdf,stages.txt,a\n2.bdf,stages.txt,b\n");

        Tool.Succeeds("train", "stages", list, "--method", "ssa-svm", "--out", _folder["model.json"]);

        foreach (string model in new[] { _folder["model.json"], Golden("ssa-svm-v1.json") })
        {
            Tool.Succeeds("analyze", _folder["3.bdf"], "--model", model, "--no-report", "--out", _folder["out"]);
            Assert.InRange(
                Cells("out/hypnogram.csv", "stage").Zip(names).Count(pair => pair.First == pair.Second), 11, 12);
            Assert.Equal(360, (double)Summary["searched_s"]!);
        }
    }

    private static string Golden(string name) => Repository.File($"tests/EdgeSpindle.Methods.Tests/Golden/{name}");

    private string Night(string name, int seed, double gain)
    {
        File.WriteAllLines(_folder[name], new SyntheticNight(Enumerable.Repeat(SleepStage.N2, 9), seed).Blocks()
            .SelectMany(block => block.ToArray()).Select(microvolts => Invariant($"{gain * microvolts:0.0}")));
        return _folder[name];
    }

    private IEnumerable<string> Cells(string table, string column) =>
        DelimitedTable.Read(_folder[table]).Rows.Select(row => row[column]);

    private double[] Column(string table, string column) => [.. Cells(table, column).Select(double.Parse)];
}

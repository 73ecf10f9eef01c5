using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Cli.Tests;

public sealed class PersonalizeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// A scorer who calls all N2 N3 disagrees with the shipped model, until it has learned from them.
    /// </summary>
    [FactWith(Needs.Data)]
    public void A_model_adapted_to_one_night_follows_its_scorer_on_the_next()
    {
        foreach (string night in new[] { "SC4001E0", "SC4002E0" })
        {
            string table = File.ReadAllText(Repository.Data($"sleep-edf-wavelet/{night}.csv"));
            _folder.Write($"{night}.csv", table.Replace(",N2,", ",N3,"));
        }

        string first = _folder.Write("first.csv", "recording,subject\nSC4001E0.csv,me\n");
        string second = _folder.Write("second.csv", "recording,subject\nSC4002E0.csv,me\n");
        string both = _folder.Write("both.csv", "recording,subject\nSC4001E0.csv,me\nSC4002E0.csv,me\n");

        Assert.Contains(
            "'edgespindle flash'", Tool.Succeeds("personalize", "stages", first, "--out", _folder["me.json"]).Output);
        Tool.Succeeds("quantize", _folder["me.json"], "--out", _folder["me.esm"]);
        (double before, double after) = (Kappa(second, "shipped"), Kappa(second, _folder["me.esm"]));

        Assert.InRange(after - before, 0.1, 1);
        double[] printed = LastRow(Tool.Succeeds("evaluate", "personal", "stages", both, "--from", "shipped").Output);
        Assert.Equal(before, printed[2], 0.0006);
        Assert.Equal(after, printed[3], 0.0006);
    }

    [TheoryWith(Needs.Data)]
    [InlineData(1, "no better")]
    [InlineData(4, "scattered")]
    public void Flashing_is_advised_against_unless_a_fair_trial_gains(int everyNth, string reason)
    {
        // One scorer calls N2 N3 only in the first half, so learning it does harm. The other skips most epochs.
        string[] rows = File.ReadAllLines(Repository.Data("sleep-edf-wavelet/SC4001E0.csv"));
        File.WriteAllLines(_folder["night.csv"], rows.Select((row, i) =>
            i % everyNth != 0 ? Regex.Replace(row, ",(W|N1|N2|N3|REM),", ",?,")
            : everyNth > 1 || i < rows.Length / 2 ? row.Replace(",N2,", ",N3,")
            : row));
        string list = _folder.Write("me.csv", "recording,subject\nnight.csv,me\n");

        string printed = Tool.Succeeds("personalize", "stages", list, "--out", _folder["me.json"]).Output;

        Assert.Contains(reason, printed);
        Assert.Contains("Keep the model you have", printed);
        Assert.DoesNotContain("flash", printed);
    }

    [FactWith(Needs.Data)]
    public void Marked_spindles_give_a_model_that_finds_them_better()
    {
        string list = _folder.Write("me.csv", $"""
            recording,scoring,subject,rate_hz
            {Repository.Data("dreams/excerpt6.txt")},{Repository.Data("dreams/Visual_scoring1_excerpt6.txt")},me,200
            """);

        Tool.Succeeds("personalize", "spindles", list, "--out", _folder["me.json"]);

        Assert.True(Figure("spindles", list, _folder["me.json"], "f1") > Figure("spindles", list, "shipped", "f1"));
    }

    [FactWith(Needs.Data)]
    public void Too_few_marks_and_several_people_are_refused_and_nothing_is_written()
    {
        string marks = _folder.Write("marks.txt", "[marks]\n100 1\n200 1\n");
        string few = _folder.Write(
            "few.csv", $"recording,scoring,subject,rate_hz\n{Repository.Data("dreams/excerpt1.txt")},{marks},me,100\n");
        string[] rest = ["--data", Repository.Data(), "--out", _folder["me.json"]];

        Assert.Contains("there are 2", Tool.Fails(["personalize", "spindles", few, .. rest]));
        Assert.Contains(
            "6 subjects", Tool.Fails(["personalize", "spindles", Repository.File("models/spindles.csv"), .. rest]));
        Assert.False(File.Exists(_folder["me.json"]));
    }

    private static double Kappa(string list, string model) => Figure("stages", list, model, "kappa");

    private static double Figure(string task, string list, string model, string name) =>
        (double)JsonNode.Parse(
            Tool.Succeeds("evaluate", task, list, "--model", model, "--json").Output)!["pooled"]![name]!;

    private static double[] LastRow(string table) =>
    [
        .. table.Trim().Split('\n')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
    ];
}

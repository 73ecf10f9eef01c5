using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Methods.Cycles;
using EdgeSpindle.Reports.Findings;
using EdgeSpindle.Reports.Tests;

namespace EdgeSpindle.Methods.Tests;

/// <summary>A night is written as runs such as "2:60", a stage and its minutes.</summary>
public class CycleTests
{
    [Theory]
    [InlineData("W:10 2:60 R:10 W:5 2:70 R:20 W:30", "10-80 85-175")]
    [InlineData("2:15 R:0.5 2:15 R:5", "0-15.5 15.5-35.5")]
    [InlineData("2:60 R:5 2:40 R:4.5 2:40 R:5", "0-65 65-154.5")]
    [InlineData("2:60 R:3 2:14.5 R:3 2:15 R:5", "0-80.5 80.5-100.5")]
    [InlineData("R:10 2:10 R:10 2:5 R:10", "10-45")]
    [InlineData("2:10 W:30 ?:30 R:10", "")]
    [InlineData("2:60 R:10 3:15 R:2 W:20", "0-70 70-87?")]
    [InlineData("2:60 R:10 2:14.5", "0-70")]
    [InlineData("2:60 R:10 W:40 R:10", "0-70")]
    public void Cycles_follow_the_rules_at_their_edges(string runs, string expected)
    {
        IReadOnlyList<SleepCycle> cycles = SleepCycle.Find(new Hypnogram(Nights.Stages(Epochs(runs))));

        Assert.Equal(expected, string.Join(' ', cycles.Select(
            cycle => $"{cycle.StartS / 60}-{cycle.EndS / 60}{(cycle.IsComplete ? "" : "?")}")));
    }

    [Fact]
    public void The_results_take_the_experts_stages_and_count_complete_cycles()
    {
        string expert = Epochs("W:10 2:40 3:20 R:10 2:80 W:2 R:8 2:30");
        var summary = new NightSummary(
            Nights.Of(new string('W', expert.Length)), new NightContext { ExpertStages = Nights.Stages(expert) });

        ResultParts parts = MethodCatalog.Results.PartsOf(summary);

        JsonNode json = parts.Summary["sleep_cycles"]!;
        Assert.Equal((2, 80, 70),
            (parts.Figures["cycle_count"], parts.Figures["cycle_mean_min"], parts.Figures["cycle_first_min"]));
        Assert.Equal(("expert", 3), ((string?)json["stages"], json["cycles"]!.AsArray().Count));
        Assert.Equal((4200, 20), ((double)json["cycles"]![0]!["rem_start_s"]!, (double)json["cycles"]![0]!["N3_min"]!));
        Assert.Contains("2 complete cycles", Assert.Single(parts.Sections)().ToString());
    }

    [Fact]
    public void A_night_without_stages_has_no_count_rather_than_zero() => Assert.Equal(
        double.NaN, MethodCatalog.Results.PartsOf(new NightSummary(Nights.Of("????"))).Figures["cycle_count"]);

    private static string Epochs(string runs) => string.Concat(
        runs.Split(' ').Select(run => new string(run[0], (int)(2 * double.Parse(run[2..], null)))));
}

using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Cli.Tests;

/// <summary>The published figures, on real data, as the independent scorer sees them.</summary>
public sealed class AccuracyTests : IDisposable
{
    private readonly TempFolder _out = new();

    public void Dispose() => _out.Dispose();

    [FactWith(Needs.Data | Needs.Python)]
    public void Spindles_and_alerts_reach_their_targets_on_excerpts_left_out()
    {
        JsonNode pooled = Evaluate("spindles", "spindles.csv");

        AssertScorerAgrees(pooled, ["f1", "precision", "recall", "alert_f1", "alert_delay_s"], "dreams", _out.Root);
        Assert.InRange((double)pooled["f1"]!, 0.72, 1);
        Assert.InRange((double)pooled["alert_f1"]!, 0.63, 1);
        Assert.InRange((double)pooled["alert_delay_s"]!, 0, 0.45);
    }

    [FactWith(Needs.Data)]
    public void A_goal_of_precision_is_met_and_costs_delay()
    {
        JsonNode curve = JsonNode.Parse(Tool.Succeeds(
            "evaluate", "spindles", Repository.File("models/spindles.csv"), "--data", Repository.Data(),
            "--model", "shipped", "--curve", "--json").Output)!["alert_curve"]!;

        Assert.All([40, 60, 80], goal => Assert.Equal(goal / 100.0, (double)curve[$"{goal}%"]!["precision"]!, 0.06));
        Assert.InRange((double)curve["80%"]!["delay_s"]! - (double)curve["40%"]!["delay_s"]!, 0.05, 0.3);
    }

    [FactWith(Needs.Data | Needs.Python)]
    public void The_shipped_stage_model_reaches_its_target_on_a_raw_night_that_it_never_saw()
    {
        JsonNode pooled = Evaluate("stages", "stages-ucddb.csv", "--model", "shipped");

        AssertScorerAgrees(
            pooled, ["accuracy", "kappa", "macro_f1"], "stages", Repository.Data(
                "ucddb/ucddb018.hypnogram.txt"), _out["ucddb018/hypnogram.csv"]);
        Assert.InRange((double)pooled["kappa"]!, 0.79, 1);
        Assert.InRange((double)pooled["refined_kappa"]!, Math.Max(0.82, (double)pooled["kappa"]!), 1);
    }

    /// <summary>Two folds keep this quick; they train on less than the six of the published figure.</summary>
    [FactWith(Needs.Data)]
    public void Stages_reach_their_target_on_subjects_left_out()
    {
        string[] lists =
            [.. new[] { "", "-day", "-wake-n3" }.Select(set => Repository.File($"models/stages{set}.csv"))];

        JsonNode pooled = JsonNode.Parse(Tool.Succeeds(
            "evaluate", "stages", string.Join('+', lists), "--data", Repository.Data(), "--folds", "2", "--json")
            .Output)!["lists"]!;

        Assert.Equal([45_541, 1659, 3750], lists.Select(list => (int)pooled[list]!["epochs"]!));
        Assert.InRange((double)pooled[lists[0]]!["kappa"]!, 0.745, 1);
        Assert.InRange((double)pooled[lists[1]]!["accuracy"]!, 0.9, 1);
        Assert.InRange((double)pooled[lists[2]]!["accuracy"]!, 0.77, 1);
    }

    private static void AssertScorerAgrees(JsonNode pooled, string[] figures, params string[] arguments)
    {
        string scored =
            ChildProcess.Run(Prerequisites.Python, [Repository.Data("../tools/score.py"), .. arguments]).Output;
        Assert.All(figures, figure => Assert.Equal(
            double.Parse(Regex.Match(scored, $@"\b{figure} ([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture),
            (double)pooled[figure]!,
            0.00051));
    }

    private JsonNode Evaluate(string task, string list, params string[] options) => JsonNode.Parse(Tool.Succeeds(
        ["evaluate", task, Repository.File(
            $"models/{list}"),
            "--data",
            Repository.Data(),
            "--out",
            _out.Root,
            "--json",
            .. options]).Output)!["pooled"]!;
}

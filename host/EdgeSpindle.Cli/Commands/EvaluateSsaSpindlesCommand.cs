using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Ssa;

namespace EdgeSpindle.Cli.Commands;

internal static class EvaluateSsaSpindlesCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("LIST") { Description = "A CSV as for 'evaluate spindles'." };
        Option<string?> data = ListArguments.DataOption();
        var rules = new SsaRulesOption();
        var command = new Command("ssa-spindles", CommandHelp.Describe(
            "F1 of the spindles of 'analyze --ssa', which need no training.", "evaluate ssa-spindles list.csv"))
        {
            path, data, rules.Option,
        };
        command.SetAction(parsed =>
        {
            RecordingList list =
                ListArguments.Open(parsed.GetRequiredValue(path), ModelTask.Spindles, parsed.GetValue(data));
            ListedRecording[] entries = [.. list.Entries.Where(entry => entry.IsEvaluated)];
            EventScore[] scores;
            using (var progress = new ProgressLine("Evaluating"))
            {
                scores = [.. entries.Select((entry, i) => entry.Spindles.Score(
                    SsaNight.FindEvents(entry.Signal!, rules.Of(parsed), progress.Part(i, entries.Length)).Spindles))];
            }

            TextTable.Print(
            [
                ["recording", "marked", "found", "precision", "recall", "f1"],
                .. entries.Zip(scores, (entry, score) => Row(Path.GetFileNameWithoutExtension(entry.Path), score)),
                Row("all, pooled", EventScore.Pool(scores)),
            ]);
        });
        return command;
    }

    private static string[] Row(string name, EventScore score) =>
    [
        name, TextTable.Number(score.Marked), TextTable.Number(score.Found),
        .. new[] { score.Precision, score.Recall, score.F1 }.Select(share => TextTable.Number(share, "0.000")),
    ];
}

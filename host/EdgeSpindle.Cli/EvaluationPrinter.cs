using System.Text.Json.Nodes;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Staging;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli;

/// <summary>The figures of an evaluation, for each recording and pooled, on standard output.</summary>
internal sealed class EvaluationPrinter(ModelTask task, string method, string[] names, EvaluatedRecording[] results)
{
    /// <summary>Adds a table of subjects, and the figures of this method's paper.</summary>
    public StageMethod? Staging { get; init; }

    /// <summary>Adds the alerts' figures for each of several goals.</summary>
    public (int Goal, Figure[] Figures)[]? Curve { get; init; }

    /// <summary>Empty unless the recordings come from several lists.</summary>
    private IGrouping<string, EvaluatedRecording>[] ByList =>
        results.GroupBy(result => result.Expert.List).ToArray() is [_, _, ..] lists ? lists : [];

    public void PrintTables()
    {
        Console.WriteLine($"{method}.");
        Figure[] pooled = Figures.Of(task, results);
        TextTable.Print(
        [
            ["recording", .. pooled.Select(figure => figure.Name)],
            .. names.Zip(results, (name, result) => Row(name, Figures.Of(task, result))),
            .. ByList.Select(list => Row($"{list.Key}, pooled", Figures.Of(task, [.. list]))),
            Row("all, pooled", pooled),
        ]);
        if (task == ModelTask.Stages)
        {
            ConfusionMatrix matrix = Figures.Confusion(results);
            SleepStage[] stages = Enum.GetValues<SleepStage>();
            Console.WriteLine();
            TextTable.Print(
            [
                ["expert \\ found", .. stages.Select(stage => stage.Name()), "f1"],
                .. stages[..^1].Select(expert => (string[])
                [
                    expert.Name(),
                    .. stages.Select(found => TextTable.Number(matrix[(int)expert, (int)found])),
                    TextTable.Number(matrix.F1((int)expert), "0.000"),
                ]),
            ]);
        }

        if (Curve is not null)
        {
            Console.WriteLine();
            TextTable.Print(
            [
                [SettingOption.AlertGoal.Name, .. Curve[0].Figures.Select(figure => figure.Name)],
                .. Curve.Select(point => Row(SettingOption.AlertGoal.Show(point.Goal), point.Figures)),
            ]);
        }

        if (Staging is not null)
        {
            PrintSubjects(Staging, SubjectTable.Of(Staging.Classes, results));
        }
    }

    public void PrintJson()
    {
        var json = new JsonObject
        {
            ["method"] = method,
            ["pooled"] = ToJson(Figures.Of(task, results)),
            ["recordings"] = new JsonObject(
                names.Zip(results, (name, result) => KeyValuePair.Create(name, ToJson(Figures.Of(task, result))))),
        };
        if (ByList.Length > 0)
        {
            json["lists"] = new JsonObject(
                ByList.Select(list => KeyValuePair.Create(list.Key, ToJson(Figures.Of(task, [.. list])))));
        }

        if (Staging is not null)
        {
            var table = SubjectTable.Of(Staging.Classes, results);
            json["subjects"] =
                new JsonObject(table.Subjects.Select((name, i) => KeyValuePair.Create(name, ToJson(table.Row(i)))));
            json["paper_figures"] =
                ToJson(Staging.Published.Select(one => new Figure(one.Name, one.Measure(table.Verdicts))));
            json["published"] = ToJson(Staging.Published.Select(one => new Figure(one.Name, one.Published)));
        }

        if (Curve is not null)
        {
            json["alert_curve"] = new JsonObject(Curve.Select(
                point => KeyValuePair.Create(SettingOption.AlertGoal.Show(point.Goal), ToJson(point.Figures))));
        }

        Console.WriteLine(json);

        static JsonNode? ToJson(IEnumerable<Figure> figures) => new JsonObject(figures.Select(
            figure => KeyValuePair.Create(
                figure.Name, double.IsFinite(figure.Value) ? (JsonNode?)Math.Round(figure.Value, 6) : null)));
    }

    private static void PrintSubjects(StageMethod staging, SubjectTable table)
    {
        Console.WriteLine();
        Console.WriteLine(
            $"By subject, in segments of {staging.Features.SegmentSeconds} s. Under a class is the share of it found.");
        TextTable.Print(
        [
            ["subject", .. table.Row(0).Select(figure => figure.Name)],
            .. table.Subjects.Select((name, i) => Row(name, table.Row(i))),
            Row("mean", table.Summary(spread => spread.Mean)),
            Row("deviation", table.Summary(spread => spread.Deviation)),
        ]);
        if (staging.Published.Count > 0)
        {
            Console.WriteLine();
            TextTable.Print(
            [
                ["the paper's figure", "here", "published"],
                .. staging.Published.Select(
                    one => Row(one.Name, [new("here", one.Measure(table.Verdicts)), new("published", one.Published)])),
            ]);
        }
    }

    private static string[] Row(string name, Figure[] figures) =>
        [name, .. figures.Select(figure => TextTable.Number(figure.Value, figure.IsCount ? "0" : "0.000"))];
}

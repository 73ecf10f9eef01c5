using System.Text.Json.Nodes;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli;

/// <summary>The figures of an evaluation, for each recording and pooled, on standard output.</summary>
internal sealed class EvaluationPrinter(ModelTask task, string method, string[] names, EvaluatedRecording[] results)
{
    public void PrintTables()
    {
        Console.WriteLine($"{method}.");
        Figure[] pooled = Figures.Of(task, results);
        TextTable.Print(
        [
            ["recording", .. pooled.Select(figure => figure.Name)],
            .. names.Zip(results, (name, result) => Row(name, Figures.Of(task, result))),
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

        static string[] Row(string name, Figure[] figures) =>
            [name, .. figures.Select(figure => TextTable.Number(figure.Value, figure.IsCount ? "0" : "0.000"))];
    }

    public void PrintJson()
    {
        Console.WriteLine(new JsonObject
        {
            ["method"] = method,
            ["pooled"] = ToJson(Figures.Of(task, results)),
            ["recordings"] = new JsonObject(
                names.Zip(results, (name, result) => KeyValuePair.Create(name, ToJson(Figures.Of(task, result))))),
        });

        static JsonNode? ToJson(Figure[] figures) => new JsonObject(figures.Select(
            figure => KeyValuePair.Create(
                figure.Name, double.IsFinite(figure.Value) ? (JsonNode?)Math.Round(figure.Value, 6) : null)));
    }
}

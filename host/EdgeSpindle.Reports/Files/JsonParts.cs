using System.Text.Json.Nodes;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Files;

/// <summary>The pieces that members of summary.json are made of.</summary>
public static class JsonParts
{
    public static JsonObject ByStage(Func<SleepStage, Density> densityIn) =>
        Map(Hypnogram.FiveStages, stage => stage.Name(), stage => Density(densityIn(stage)));

    public static JsonObject Density(Density density) => new()
    {
        ["count"] = density.Count,
        ["time_min"] = Number(density.Minutes),
        ["density_per_min"] = Number(density.PerMinute),
    };

    public static JsonObject Score(EventScore score) => new()
    {
        ["marked"] = score.Marked,
        ["matched"] = score.Matched,
        ["precision"] = Number(score.Precision),
        ["recall"] = Number(score.Recall),
        ["f1"] = Number(score.F1),
    };

    public static JsonValue? Number(double value) =>
        double.IsFinite(value) ? JsonValue.Create(Math.Round(value, 3)) : null;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> value) => new([.. items.Select(value)]);

    public static JsonObject Map<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(name(item), value(item))));
}

using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Findings;
using static EdgeSpindle.Reports.Files.JsonParts;

namespace EdgeSpindle.Methods.Cycles;

/// <summary>The sleep cycles in a night's results. They follow from its stages, so every night has them.</summary>
public sealed class CycleWriter : IFindingsWriter
{
    private const string CountColumn = "cycle_count", MeanColumn = "cycle_mean_min", FirstColumn = "cycle_first_min";

    public IReadOnlyList<NightsColumn> Columns =>
        [.. new[] { CountColumn, MeanColumn, FirstColumn }.Select(name => new NightsColumn(name, IsAlways: true))];

    public void Add(NightSummary summary, ResultParts results)
    {
        BestStages stages = BestStages.Of(summary);
        IReadOnlyList<SleepCycle> cycles = SleepCycle.Find(stages.Hypnogram);
        double[] minutes = [.. cycles.Where(cycle => cycle.IsComplete).Select(cycle => cycle.DurationMin)];
        bool isStaged = stages.Hypnogram.Stages.Any(stage => stage != SleepStage.Unknown);
        results.Figures[CountColumn] = isStaged ? minutes.Length : double.NaN;
        results.Figures[MeanColumn] = minutes.DefaultIfEmpty(double.NaN).Average();
        results.Figures[FirstColumn] = minutes.FirstOrDefault(double.NaN);
        results.Summary["sleep_cycles"] = new JsonObject
        {
            ["stages"] = stages.Source,
            ["count"] = Number(results.Figures[CountColumn]),
            ["mean_min"] = Number(results.Figures[MeanColumn]),
            ["cycles"] = List(cycles, Json),
            ["empty_reason"] = cycles.Count > 0 ? null : "There are fewer than 15 minutes of NREM sleep.",
        };
        if (cycles.Count > 0)
        {
            results.Sections.Add(() => CycleSection.Draw(summary, stages, cycles));
        }
    }

    private static JsonObject Json(SleepCycle cycle)
    {
        var json = new JsonObject
        {
            ["start_s"] = cycle.StartS,
            ["rem_start_s"] = Number(cycle.RemStartS),
            ["end_s"] = cycle.EndS,
            ["duration_min"] = cycle.DurationMin,
            ["complete"] = cycle.IsComplete,
        };
        foreach (SleepStage stage in Hypnogram.FiveStages)
        {
            json[$"{stage.Name()}_min"] = cycle.Epochs.Minutes(stage);
        }

        json["unscored_min"] = cycle.Epochs.Minutes(SleepStage.Unknown);
        return json;
    }
}

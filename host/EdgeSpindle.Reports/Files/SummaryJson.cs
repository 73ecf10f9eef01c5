using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Reports.Statistics;

namespace EdgeSpindle.Reports.Files;

/// <summary>summary.json. Names carry units, and a figure that does not exist is null.</summary>
internal static class SummaryJson
{
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Format(NightSummary summary)
    {
        NightResult night = summary.Night;
        var root = new JsonObject
        {
            ["format_version"] = FormatVersion,
            ["source"] = night.Source,
            ["start_time"] = night.StartTime?.ToString("s", CultureInfo.InvariantCulture),
            ["duration_s"] = Number(night.DurationS),
            ["model"] = new JsonObject { ["id"] = night.ModelId },
            ["hypnogram"] = new JsonObject
            {
                ["epochs"] = night.Epochs.Count,
                ["epoch_s"] = Sampling.EpochSeconds,
                ["warm_up_s"] = NightSummary.WarmUpS,
                ["empty_reason"] = summary.NoStagesReason,
            },
            ["sleep"] = Sleep(summary.Sleep),
            ["spindles"] = Spindles(summary),
            ["alerts"] = new JsonObject
            {
                ["count"] = night.AlertTimesS.Count,
                ["empty_reason"] = summary.NoAlertsReason,
            },
            ["signal_quality"] = Quality(summary),
            ["gaps"] = List(night.Gaps, gap =>
                new JsonObject { ["start_s"] = Number(gap.StartS), ["end_s"] = Number(gap.EndS) }),
            ["expert"] = Expert(summary),
            ["warnings"] = List(summary.Options.Warnings, warning => warning),
        };
        return root.ToJsonString(Layout) + "\n";
    }

    private static JsonObject Sleep(SleepStatistics sleep)
    {
        var json = new JsonObject
        {
            ["TIB_min"] = Number(sleep.TibMin),
            ["SPT_min"] = Number(sleep.SptMin),
            ["TST_min"] = Number(sleep.TstMin),
            ["WASO_min"] = Number(sleep.WasoMin),
            ["SOL_min"] = Number(sleep.SolMin),
            ["SE_percent"] = Number(sleep.SePercent),
            ["SME_percent"] = Number(sleep.SmePercent),
            ["REM_latency_min"] = Number(sleep.RemLatencyMin),
            ["awakenings"] = sleep.Awakenings,
            ["W_min"] = Number(sleep.Hypnogram.Minutes(SleepStage.Wake)),
            ["unscored_min"] = Number(sleep.Hypnogram.Minutes(SleepStage.Unknown)),
        };
        foreach (SleepStage stage in Hypnogram.FiveStages.Where(Hypnogram.IsSleep))
        {
            json[$"{stage.Label()}_min"] = Number(sleep.Hypnogram.Minutes(stage));
            json[$"{stage.Label()}_percent"] = Number(sleep.PercentOfSleep(stage));
            json[$"Lat_{stage.Label()}_min"] = Number(sleep.LatencyMin(stage));
        }

        return json;
    }

    private static JsonObject Spindles(NightSummary summary)
    {
        SpindleStatistics spindles = summary.Spindles;
        return new JsonObject
        {
            ["count"] = spindles.Count,
            ["density_per_min"] = Number(summary.Options.StagesOnly ? double.NaN : spindles.InN2AndN3.PerMinute),
            ["mean_frequency_hz"] = Number(spindles.MeanFrequencyHz),
            ["mean_duration_s"] = Number(spindles.MeanDurationS),
            ["mean_amplitude_uv"] = Number(spindles.MeanAmplitudeUv),
            ["mean_broadband_uv"] = Number(spindles.MeanBroadbandUv),
            ["by_stage"] = summary.Options.StagesOnly ? null : ByStage(spindles),
            ["by_hour"] = summary.Options.StagesOnly ? null : List(spindles.ByHour(), Density),
            ["empty_reason"] = summary.NoSpindlesReason,
        };
    }

    private static JsonObject ByStage(SpindleStatistics spindles) =>
        Map(Hypnogram.FiveStages, stage => stage.Label(), stage => Density(spindles.In(stage)));

    private static JsonObject Density(Density density) => new()
    {
        ["count"] = density.Count,
        ["time_min"] = Number(density.Minutes),
        ["density_per_min"] = Number(density.PerMinute),
    };

    private static JsonObject? Quality(NightSummary summary) => summary.Options.StagesOnly ? null : new JsonObject
    {
        ["usable_percent"] = Number(summary.Quality.UsablePercent),
        ["missing_s"] = Number(summary.Quality.MissingS),
        ["epochs_with"] = Map(SignalQuality.Faults, f => f.Name, f => summary.Quality.EpochsWith(f.Fault)),
    };

    private static JsonObject? Expert(NightSummary summary)
    {
        if (summary is not { ExpertStages: { } stages, Agreement: ConfusionMatrix matrix })
        {
            return null;
        }

        return new JsonObject
        {
            ["scored_epochs"] = matrix.Total,
            ["agreement_percent"] = Number(100 * matrix.Accuracy),
            ["kappa"] = Number(matrix.Kappa),
            ["confusion"] = Map(Hypnogram.FiveStages, expert => expert.Label(), expert =>
                Map(Enum.GetValues<SleepStage>(), found => found.Label(), found => matrix[(int)expert, (int)found])),
            ["sleep"] = Sleep(new SleepStatistics(stages)),
            ["spindles_by_stage"] =
                summary.Options.StagesOnly ? null : ByStage(new SpindleStatistics(summary.Night.Spindles, stages)),
        };
    }

    private static JsonValue? Number(double value) =>
        double.IsFinite(value) ? JsonValue.Create(Math.Round(value, 3)) : null;

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> value) => new([.. items.Select(value)]);

    private static JsonObject Map<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(name(item), value(item))));
}

using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Cap;
using EdgeSpindle.Reports.Statistics;
using EdgeSpindle.Reports.Waves;

namespace EdgeSpindle.Reports.Files;

/// <summary>summary.json. Names carry units, and a figure that does not exist is null.</summary>
internal static class SummaryJson
{
    private const int FormatVersion = 1;

    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void Write(Stream stream, NightSummary summary)
    {
        NightResult night = summary.Night;
        var root = new JsonObject
        {
            ["format_version"] = FormatVersion,
            ["source"] = night.Source,
            ["channel"] = summary.Options.Signal?.Label,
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
            ["refined_sleep"] = Sleep(summary.Refined),
            ["spindles"] = Spindles(summary),
            ["alerts"] = new JsonObject
            {
                ["count"] = night.AlertTimesS.Count,
                ["empty_reason"] = summary.NoAlertsReason,
            },
            ["slow_waves"] = summary.SlowWaves is { } slow ? SlowWaves(slow) : null,
            ["cap"] = summary.Cap is { } cap ? CapJson.Of(cap) : null,
            ["signal_quality"] = Quality(summary),
            ["expert"] = Expert(summary),
            ["expert_spindles"] = summary.SpindleAgreement is { } score ? ExpertSpindles(score) : null,
            ["warnings"] = List(summary.Options.Warnings, warning => warning),
        };
        if (summary.Ssa is { } ssa)
        {
            root["ssa"] = Ssa(summary, ssa);
        }

        using var json = new Utf8JsonWriter(stream, Layout);
        json.WriteStartObject();
        foreach ((string name, JsonNode? value) in root)
        {
            json.WritePropertyName(name);
            if (value is null)
            {
                json.WriteNullValue();
            }

            value?.WriteTo(json);
        }

        // A bad radio link leaves gaps by the hundred thousand, so they are written one by one.
        json.WriteStartArray("gaps");
        foreach (Gap gap in night.Gaps)
        {
            new JsonObject { ["start_s"] = Number(gap.StartS), ["end_s"] = Number(gap.EndS) }.WriteTo(json);
            json.Flush();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        stream.Write("\n"u8);
    }

    public static string? ReadSource(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            // The source comes second, so the rest of a long file stays unread.
            using var file = new BinaryReader(File.OpenRead(path));
            var json = new Utf8JsonReader(file.ReadBytes(4096), isFinalBlock: false, default);
            while (json.Read())
            {
                if (json.TokenType == JsonTokenType.PropertyName && json.ValueTextEquals("source"u8) && json.Read())
                {
                    return json.TokenType == JsonTokenType.String ? json.GetString() : null;
                }
            }

            return null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static JsonObject Sleep(SleepStatistics sleep) =>
        Map(SleepStatistics.Figures, figure => figure.Name, figure => Number(figure.Value(sleep)));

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
        Map(Hypnogram.FiveStages, stage => stage.Name(), stage => Density(spindles.In(stage)));

    private static JsonObject Density(Density density) => new()
    {
        ["count"] = density.Count,
        ["time_min"] = Number(density.Minutes),
        ["density_per_min"] = Number(density.PerMinute),
    };

    private static JsonObject SlowWaves(SlowWaveStatistics slow) => new()
    {
        ["count"] = slow.Waves.Count,
        ["density_per_min"] = Number(slow.Density.PerMinute),
        ["mean_amplitude_uv"] = Number(slow.MeanAmplitudeUv),
        ["coupling_phase_deg"] = Number(slow.PreferredPhaseDeg),
        ["coupling_strength"] = Number(slow.CouplingStrength),
        ["coupling_strength_by_chance"] = Number(slow.StrengthByChance),
        ["has_preferred_phase"] = slow.HasPreferredPhase,
        ["coupled_spindles_percent"] = Number(slow.CoupledSpindlesPercent),
        ["coupled_by_chance_percent"] = Number(slow.ChancePercent),
        ["empty_reason"] = slow.EmptyReason,
    };

    private static JsonObject Ssa(NightSummary summary, SsaStatistics ssa) => new()
    {
        ["searched_s"] = Number(ssa.SearchedS),
        ["k_complexes"] = new JsonObject
        {
            ["count"] = ssa.Events.KComplexes.Count,
            ["density_per_min"] = Number(ssa.KComplexes.PerMinute),
            ["by_stage"] = Map(Hypnogram.FiveStages, s => s.Name(), s => Density(ssa.KComplexesIn(s))),
        },
        ["spindles"] = new JsonObject
        {
            ["count"] = ssa.Events.Spindles.Count,
            ["density_per_min"] = Number(ssa.Spindles.PerMinute),
            ["mean_frequency_hz"] = Number(ssa.Means.MeanFrequencyHz),
            ["mean_duration_s"] = Number(ssa.Means.MeanDurationS),
            ["mean_amplitude_uv"] = Number(ssa.Means.MeanAmplitudeUv),
            ["by_stage"] = Map(Hypnogram.FiveStages, s => s.Name(), s => Density(ssa.SpindlesIn(s))),
        },
        ["expert_spindles"] =
            summary.Options.ExpertSpindles is { } marks ? ExpertSpindles(marks.Score(ssa.Events.Spindles)) : null,
        ["sleep_pressure"] = summary.Night.Pressure is not { } verdict ? null : new JsonObject
        {
            ["condition"] = verdict.Condition,
            ["scores"] = Map(verdict.Scores, score => score.Key, score => Number(score.Value)),
            ["empty_reason"] = verdict.Condition is null ? SsaStatistics.TooFew : null,
        },
    };

    private static JsonObject? Quality(NightSummary summary) => summary.Options.StagesOnly ? null : new JsonObject
    {
        ["usable_percent"] = Number(summary.Quality.UsablePercent),
        ["median_rms_uv"] = Number(summary.Survey?.MedianRmsUv ?? double.NaN),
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
            ["refined_kappa"] = Number(summary.RefinedAgreement!.Kappa),
            ["confusion"] = Map(Hypnogram.FiveStages, expert => expert.Name(), expert =>
                Map(Enum.GetValues<SleepStage>(), found => found.Name(), found => matrix[(int)expert, (int)found])),
            ["sleep"] = Sleep(new SleepStatistics(stages)),
            ["spindles_by_stage"] =
                summary.Options.StagesOnly ? null : ByStage(new SpindleStatistics(summary.Night.Spindles, stages)),
        };
    }

    private static JsonObject ExpertSpindles(EventScore score) => new()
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

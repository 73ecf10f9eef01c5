using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static EdgeSpindle.Reports.Files.JsonParts;

namespace EdgeSpindle.Reports.Files;

/// <summary>summary.json. Names carry units, and a figure that does not exist is null.</summary>
internal static class SummaryJson
{
    public const int FormatVersion = 2;

    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>All but the gaps.</summary>
    public static JsonObject Members(NightSummary summary)
    {
        NightResult night = summary.Night;
        return new JsonObject
        {
            ["format_version"] = FormatVersion,
            ["source"] = night.Source,
            ["channel"] = summary.Context.Signal?.Label,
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
            ["signal_quality"] = Quality(summary),
            ["expert"] = Expert(summary),
            ["expert_spindles"] = summary.SpindleAgreement is { } score ? Score(score) : null,
            ["warnings"] = List(summary.Warnings, warning => warning),
            ["cut_from_s"] = Number(summary.Context.Signal?.CutSeconds ?? 0),
            ["lights_off_s"] = Number(summary.Context.InBed?.StartS ?? double.NaN),
            ["lights_on_s"] = Number(summary.Context.InBed?.EndS ?? double.NaN),
        };
    }

    public static void Write(Stream stream, JsonObject members, IEnumerable<Gap> gaps)
    {
        using var json = new Utf8JsonWriter(stream, Layout);
        json.WriteStartObject();
        foreach ((string name, JsonNode? value) in members)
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
        foreach (Gap gap in gaps)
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
            ["density_per_min"] = Number(summary.Context.StagesOnly ? double.NaN : spindles.InN2AndN3.PerMinute),
            ["mean_frequency_hz"] = Number(spindles.MeanFrequencyHz),
            ["mean_duration_s"] = Number(spindles.MeanDurationS),
            ["mean_amplitude_uv"] = Number(spindles.MeanAmplitudeUv),
            ["mean_broadband_uv"] = Number(spindles.MeanBroadbandUv),
            ["by_stage"] = summary.Context.StagesOnly ? null : ByStage(spindles.In),
            ["by_hour"] = summary.Context.StagesOnly ? null : List(spindles.ByHour(), Density),
            ["empty_reason"] = summary.NoSpindlesReason,
        };
    }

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

    private static JsonObject? Quality(NightSummary summary) => summary.Context.StagesOnly ? null : new JsonObject
    {
        ["usable_percent"] = Number(summary.Quality.UsablePercent),
        ["median_rms_uv"] = Number(summary.Survey?.MedianRmsUv ?? double.NaN),
        ["missing_s"] = Number(summary.Quality.MissingS),
        ["epochs_with"] = Map(FaultKind.All, f => f.Name, f => summary.Quality.EpochsWith(f.Fault)),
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
            ["sleep"] = Sleep(summary.InBed(stages)),
            ["spindles_by_stage"] =
                summary.Context.StagesOnly ? null : ByStage(new SpindleStatistics(summary.Night.Spindles, stages).In),
        };
    }
}

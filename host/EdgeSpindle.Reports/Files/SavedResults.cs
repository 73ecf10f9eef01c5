using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Experiments;

namespace EdgeSpindle.Reports.Files;

/// <summary>Reads back what <see cref="ResultFiles"/> wrote, in this or an earlier release.</summary>
public static class SavedResults
{
    // About a year.
    private const int MostEpochs = 1 << 20;

    public static bool AreIn(string folder) => File.Exists(Path.Combine(folder, ResultFiles.Summary));

    /// <summary>The night without its alerts, which <see cref="ReadAlerts"/> gives.</summary>
    public static NightOutline Read(string folder)
    {
        string path = Path.Combine(folder, ResultFiles.Summary);
        try
        {
            return Read(folder, JsonNode.Parse(File.ReadAllText(path)) ?? throw new JsonException());
        }
        catch (Exception cause) when (cause is JsonException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException(
                $"{path} is damaged, or is not EdgeSpindle's. Analyze or download the night again.", cause);
        }
    }

    public static double[] ReadAlerts(string folder) =>
        [.. Rows(folder, ResultFiles.Alerts, "time_s").Select(row => Time(row, "time_s"))];

    /// <summary>The stimuli, each with its condition, and the markers, each with its text.</summary>
    public static (double TimeS, string Text)[] ReadPins(string folder) =>
    [
        .. from table in new (string Name, string Text)[]
           {
               (StimulationWriter.Table, "condition"), (MarkerWriter.Table, "text"),
           }
           where File.Exists(Path.Combine(folder, table.Name))
           from row in Rows(folder, table.Name, "time_s", table.Text)
           select (Time(row, "time_s"), row[table.Text]),
    ];

    private static NightOutline Read(string folder, JsonNode summary)
    {
        int version = (int?)summary["format_version"] ?? throw new JsonException();
        if (version > SummaryJson.FormatVersion)
        {
            throw new InvalidDataException($"{folder} holds results of version {version}. Update EdgeSpindle.");
        }

        IReadOnlyList<DelimitedRow> rows = Rows(folder, ResultFiles.Epochs, "epoch", "stage", "refined_stage");
        if (rows.Count != (int?)summary["hypnogram"]?["epochs"])
        {
            throw new InvalidDataException($"{Path.Combine(folder, ResultFiles.Epochs)} has {rows.Count} epochs, "
                + $"and {ResultFiles.Summary} says otherwise. Analyze or download the night again.");
        }

        StagedEpoch[] epochs = [.. rows.Select(Epoch)];
        var night = new NightResult
        {
            Source = (string?)summary["source"] ?? "",
            ModelId = (string?)summary["model"]?["id"] ?? "",
            StartTime = (string?)summary["start_time"] is { } start
                ? DateTime.ParseExact(start, "s", CultureInfo.InvariantCulture)
                : null,
            DurationS = Seconds(summary["duration_s"]),
            Epochs = epochs,
            Spindles = [.. Rows(folder, ResultFiles.Spindles, "start_s", "end_s").Select(Spindle)],
            Gaps = [.. Items(summary["gaps"]).Select(gap => new Gap(Seconds(gap["start_s"]), Seconds(gap["end_s"])))],
        };
        Hypnogram Stages(string column) =>
            Hypnogram.Of([.. epochs.Zip(rows, (epoch, row) => epoch with { Stage = Stage(row, column) })]);
        return new NightOutline(night, Stages("refined_stage"))
        {
            ExpertStages = rows.Any(row => row["expert_stage"] != "") ? Stages("expert_stage") : null,
            Channel = (string?)summary["channel"],
            InBed = summary["lights_off_s"] is { } off
                ? new Interval(Seconds(off), Seconds(summary["lights_on_s"]))
                : null,
            StagesOnly = summary["signal_quality"] is null,
            UsablePercent = (double?)summary["signal_quality"]?["usable_percent"] ?? double.NaN,
            Warnings = [.. Items(summary["warnings"]).Select(warning => warning.GetValue<string>())],
        };
    }

    private static IEnumerable<JsonNode> Items(JsonNode? list) => list?.AsArray().OfType<JsonNode>() ?? [];

    private static double Seconds(JsonNode? value) =>
        (double?)value is >= 0 and <= MostEpochs * Sampling.EpochSeconds and double seconds
            ? seconds
            : throw new JsonException();

    private static IReadOnlyList<DelimitedRow> Rows(string folder, string name, params string[] columns) =>
        DelimitedTable.Read(Path.Combine(folder, name), columns).Rows;

    private static StagedEpoch Epoch(DelimitedRow row)
    {
        int index = row.Number("epoch") is >= 0 and < MostEpochs and double number
            ? (int)number
            : throw row.Error("that is not the number of an epoch. Analyze or download the night again.");
        SignalFaults faults = row["faults"] is [_, ..] names
            ? FaultKind.All.Where(kind => names.Split('+').Contains(kind.Name))
                .Aggregate(SignalFaults.None, (all, kind) => all | kind.Fault)
            : SignalFaults.None;
        return new StagedEpoch(
            index,
            (double)index * Sampling.EpochSeconds,
            Stage(row, "stage"),
            Figure(row, "confidence"),
            faults,
            Figure(row, "faulty_share"));
    }

    private static Spindle Spindle(DelimitedRow row) => new(
        Time(row, "start_s"),
        Time(row, "end_s"),
        Figure(row, "frequency_hz"),
        Figure(row, "amplitude_uv"),
        Figure(row, "broadband_uv"));

    private static SleepStage Stage(DelimitedRow row, string column) =>
        StageNames.TryParse(row[column], out SleepStage stage)
            ? stage
            : throw row.Error($"{column} is not a sleep stage. Analyze or download the night again.");

    private static double Figure(DelimitedRow row, string column) => row.Number(column) ?? double.NaN;

    private static double Time(DelimitedRow row, string column) =>
        row.Number(column) ?? throw row.Error($"{column} is empty. Analyze or download the night again.");
}

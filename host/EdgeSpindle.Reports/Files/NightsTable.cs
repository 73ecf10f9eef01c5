using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Batch;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Reports.Findings;

namespace EdgeSpindle.Reports.Files;

/// <summary>nights.csv: one row per night of a batch folder.</summary>
internal static class NightsTable
{
    private static readonly (string Name, Func<NightSummary, double?> Value)[] Columns =
    [
        ("duration_s", night => night.Night.DurationS),
        .. SleepStatistics.Figures.Select(figure =>
            (figure.Name, (Func<NightSummary, double?>)(night => figure.Value(night.Sleep)))),
        ("spindle_count", night => night.Context.StagesOnly ? null : night.Spindles.Count),
        ("spindle_density_per_min", night => night.Context.StagesOnly ? null : night.Spindles.InN2AndN3.PerMinute),
        ("spindle_frequency_hz", night => night.Spindles.MeanFrequencyHz),
        ("spindle_duration_s", night => night.Spindles.MeanDurationS),
        ("spindle_amplitude_uv", night => night.Spindles.MeanAmplitudeUv),
        ("slow_wave_density_per_min", night => night.SlowWaves?.Density.PerMinute),
        ("coupling_phase_deg", night => night.SlowWaves?.PreferredPhaseDeg),
        ("coupling_strength", night => night.SlowWaves?.CouplingStrength),
        ("usable_percent", night => night.Context.StagesOnly ? null : night.Quality.UsablePercent),
        ("missing_s", night => night.Context.StagesOnly ? null : night.Quality.MissingS),
        ("kappa", night => night.Agreement?.Kappa),
    ];

    // The released columns are live, and stay so.
    private static readonly (string Name, Func<NightSummary, double?> Value)[] RefinedColumns =
    [
        .. SleepStatistics.Figures.Select(figure =>
            ($"refined_{figure.Name}", (Func<NightSummary, double?>)(night => figure.Value(night.Refined)))),
    ];

    private static readonly OrderedDictionary<string, Func<NightEntry, string>> Texts = new()
    {
        ["model_id"] = night => night.ModelId ?? "",
        ["message"] = night => night.Error ?? night.Warnings ?? "",
    };

    public static IEnumerable<KeyValuePair<string, double>> Figures(NightSummary night) =>
        Columns.Concat(RefinedColumns)
            .Select(column => KeyValuePair.Create(column.Name, column.Value(night) ?? double.NaN));

    public static CsvTable<NightEntry> Of(IReadOnlyList<NightEntry> nights, IEnumerable<NightsColumn> ofFindings)
    {
        List<string> names =
            [.. Columns.Select(column => column.Name), .. Texts.Keys, .. RefinedColumns.Select(column => column.Name)];
        foreach (NightsColumn column in ofFindings.Where(
            column => column.IsAlways || nights.Any(night => night.Figures?.ContainsKey(column.Name) == true)))
        {
            names.Insert(column.Before is null ? names.Count : names.IndexOf(column.Before), column.Name);
        }

        return names.Aggregate(
            new CsvTable<NightEntry>(nights)
                .Text("night", night => night.Name)
                .Text("recording", night => night.Recording)
                .Text("status", Status),
            (table, name) => Texts.TryGetValue(name, out Func<NightEntry, string>? text)
                ? table.Text(name, text)
                : table.Number(name, night => Figure(night, name), "0.###"));
    }

    private static string Status(NightEntry night) =>
        night.Error is not null ? "failed" : night.Settings is null ? "pending" : "done";

    private static double Figure(NightEntry night, string name) =>
        night.Figures?.GetValueOrDefault(name, double.NaN) ?? double.NaN;
}

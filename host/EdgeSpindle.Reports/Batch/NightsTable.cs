using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Statistics;

namespace EdgeSpindle.Reports.Batch;

/// <summary>nights.csv: one row per night of a batch folder.</summary>
internal static class NightsTable
{
    private static readonly (string Name, Func<NightSummary, double?> Value)[] Columns =
    [
        ("duration_s", night => night.Night.DurationS),
        .. SleepStatistics.Figures.Select(figure =>
            (figure.Name, (Func<NightSummary, double?>)(night => figure.Value(night.Sleep)))),
        ("spindle_count", night => night.Options.StagesOnly ? null : night.Spindles.Count),
        ("spindle_density_per_min", night => night.Options.StagesOnly ? null : night.Spindles.InN2AndN3.PerMinute),
        ("spindle_frequency_hz", night => night.Spindles.MeanFrequencyHz),
        ("spindle_duration_s", night => night.Spindles.MeanDurationS),
        ("spindle_amplitude_uv", night => night.Spindles.MeanAmplitudeUv),
        ("slow_wave_density_per_min", night => night.SlowWaves?.Density.PerMinute),
        ("coupling_phase_deg", night => night.SlowWaves?.PreferredPhaseDeg),
        ("coupling_strength", night => night.SlowWaves?.CouplingStrength),
        ("cap_rate_percent", night => night.Cap?.Measures.RatePercent),
        ("cap_time_min", night => night.Cap?.Measures.CapTimeMin),
        .. APhase.Subtypes.Select(subtype => ($"{subtype}_index_per_h".ToLowerInvariant(),
            (Func<NightSummary, double?>)(night => night.Cap?.Measures.IndexPerHour(subtype)))),
        ("usable_percent", night => night.Options.StagesOnly ? null : night.Quality.UsablePercent),
        ("missing_s", night => night.Options.StagesOnly ? null : night.Quality.MissingS),
        ("kappa", night => night.Agreement?.Kappa),
    ];

    // Only in a table of which some night has them.
    private static readonly (string Name, Func<NightSummary, double?> Value)[] OptionalColumns =
    [
        ("k_complex_density_per_min", night => night.Ssa?.KComplexes.PerMinute),
        ("ssa_spindle_density_per_min", night => night.Ssa?.Spindles.PerMinute),
        ("ssa_spindle_frequency_hz", night => night.Ssa?.Means.MeanFrequencyHz),
        ("ssa_spindle_duration_s", night => night.Ssa?.Means.MeanDurationS),
        ("ssa_spindle_amplitude_uv", night => night.Ssa?.Means.MeanAmplitudeUv),
        .. PressureVerdict.Conditions.Select(condition => ($"pressure_{condition}_score",
            (Func<NightSummary, double?>)(night =>
                night.Night.Pressure?.Scores.GetValueOrDefault(condition, double.NaN)))),
    ];

    public static Dictionary<string, double> Figures(NightSummary night) => Columns.Concat(OptionalColumns)
        .Select(column => (column.Name, Value: column.Value(night) ?? double.NaN))
        .Where(cell => double.IsFinite(cell.Value))
        .ToDictionary();

    public static CsvTable<NightEntry> Of(IEnumerable<NightEntry> entries)
    {
        CsvTable<NightEntry> table = new CsvTable<NightEntry>(entries)
            .Text("night", entry => entry.Name)
            .Text("recording", entry => entry.Recording)
            .Text("status", entry => entry.Error is not null ? "failed" : entry.Settings is null ? "pending" : "done");
        foreach ((string name, _) in Columns.Concat(
            OptionalColumns.Where(column => entries.Any(entry => entry.Figures?.ContainsKey(column.Name) == true))))
        {
            table.Number(name, entry => entry.Figures?.GetValueOrDefault(name, double.NaN) ?? double.NaN, "0.###");
        }

        return table
            .Text("model_id", entry => entry.ModelId ?? "")
            .Text("message", entry => entry.Error ?? entry.Warnings ?? "");
    }
}

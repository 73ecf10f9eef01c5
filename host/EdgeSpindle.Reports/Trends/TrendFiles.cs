using System.Globalization;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Reports.Trends;

/// <summary>Writes trends.html and nights.csv. A column means what it does in a batch's table.</summary>
public static class TrendFiles
{
    public const string Page = "trends.html", Table = "nights.csv";

    /// <summary>Makes the folder, and refuses one whose nights.csv is a batch's table or a training list.</summary>
    public static void Prepare(string folder)
    {
        OutputFolder.Make(folder);
        string path = Path.Combine(folder, Table);
        if (File.Exists(path) && File.ReadLines(path).FirstOrDefault() is { } header
            && !header.Contains("shapes_usual_range", StringComparison.Ordinal))
        {
            throw new IOException($"{path} exists and is not a table of trends. Move it, or give another --out.");
        }
    }

    public static void Write(string folder, NightTrends trends)
    {
        Prepare(folder);
        string page = TrendsPage.Format(trends);
        Rows(trends).Save(Path.Combine(folder, Table));
        AtomicFile.WriteText(Path.Combine(folder, Page), page);
    }

    private static CsvTable<TrendNight> Rows(NightTrends trends)
    {
        CsvTable<TrendNight> table = new CsvTable<TrendNight>(trends.Nights)
            .Text("night", night => night.Name)
            .Text("start_time", night => Clock(night.Night.HasDate() ? night.Night.StartTime : null))
            .Text("evening", night => night.Evening?.ToString("O", CultureInfo.InvariantCulture) ?? "")
            .Text("kind", night => night.Kind.ToString().ToLowerInvariant())
            .Number("shapes_usual_range", night => night.Kind == NightKind.Night ? 1 : 0, "F0")
            .Text("reason", night => night.Reason)
            .Text("model_id", night => night.Night.ModelId)
            .Number("model_changed", night => night.HasNewModel ? 1 : 0, "F0")
            .Number("clock_change_min", night => night.Night.ClockChange()?.By.TotalMinutes ?? 0, "F0")
            .Text("refined_onset_time", night => Clock(night.FellAsleep))
            .Text("refined_waking_time", night => Clock(night.Woke));
        Add("duration_s", night => night.Night.DurationS);
        Add("usable_percent", night => night.Outline.UsablePercent);
        Add("spindle_count", night => night.Outline.StagesOnly ? double.NaN : night.Night.Spindles.Count);
        Add("spindle_density_per_min", night => night.SpindlesPerMin);
        Add("spindle_frequency_hz", night => night.SpindleFrequencyHz);
        AddSleep("", night => night.Live);
        AddSleep("refined_", night => night.Refined);
        return table.Text("message", night => string.Join(' ', night.Outline.Warnings));

        void Add(string name, Func<TrendNight, double> value) => table.Number(name, value, "0.###");

        void AddSleep(string prefix, Func<TrendNight, SleepStatistics> sleep)
        {
            foreach ((string name, Func<SleepStatistics, double> value) in SleepStatistics.Figures)
            {
                Add(prefix + name, night => value(sleep(night)));
            }
        }
    }

    private static string Clock(DateTime? time) => time?.ToString("s", CultureInfo.InvariantCulture) ?? "";
}

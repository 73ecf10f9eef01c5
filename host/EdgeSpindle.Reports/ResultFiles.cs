using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Reports;

/// <summary>The one writer of a night's results, whether they come from a file, a live board or its log.</summary>
public static class ResultFiles
{
    /// <summary>Writes every file, each whole or not at all. summary.json comes last.</summary>
    public static NightSummary Write(string folder, NightResult night, ResultOptions? options = null)
    {
        var summary = new NightSummary(night, options ?? new ResultOptions());
        NightTables.Spindles(summary).Save(Path.Combine(folder, "spindles.csv"));
        NightTables.Alerts(summary).Save(Path.Combine(folder, "alerts.csv"));
        NightTables.Epochs(summary).Save(Path.Combine(folder, "hypnogram.csv"));
        AtomicFile.WriteText(Path.Combine(folder, "summary.json"), SummaryJson.Format(summary));
        return summary;
    }
}

using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Tests;

/// <summary>Writes a night to a folder, and reads it back.</summary>
internal static class Results
{
    public static NightSummary Write(string folder, NightResult night, NightContext? context = null)
    {
        var summary = new NightSummary(night, context);
        new ResultFiles().Write(folder, summary);
        return summary;
    }

    public static JsonNode Summary(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

    public static string[] Column(string path, string name) =>
        [.. DelimitedTable.Read(path, [name]).Rows.Select(row => row[name])];
}

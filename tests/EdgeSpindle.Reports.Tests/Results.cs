using System.Text.Json.Nodes;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Tests;

/// <summary>Reads back what was written to a folder.</summary>
internal static class Results
{
    public static JsonNode Summary(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

    public static string[] Column(string path, string name) =>
        [.. DelimitedTable.Read(path, [name]).Rows.Select(row => row[name])];
}

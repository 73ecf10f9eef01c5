using System.Text.Json;
using System.Text.Json.Nodes;

namespace EdgeSpindle.Release.Tests.CommandLine;

/// <summary>What other programs rely on in a command's output: files, columns by position, and JSON members.</summary>
internal static class OutputFacts
{
    private const string Hollow = " is null or empty";

    public static IEnumerable<string> Of(ProcessResult result, string folder) =>
        FilesIn(folder).SelectMany(path => OfFile(path).Prepend($"writes {Name(path, folder)}"))
            .Concat(result.Output.StartsWith("{\n", StringComparison.Ordinal)
                ? OfJson("stdout ", JsonNode.Parse(result.Output))
                : [])
            .Prepend($"exits with {result.ExitCode}").Distinct();

    /// <summary>Without the hidden ones, which are the tool's own.</summary>
    public static IEnumerable<string> FilesIn(string folder) => Directory
        .GetFiles(folder, "*", SearchOption.AllDirectories)
        .Where(path => !$"/{Name(path, folder)}".Contains("/.")).Order(StringComparer.Ordinal);

    public static string Name(string path, string folder) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    public static bool IsHollow(string fact) => fact.EndsWith(Hollow, StringComparison.Ordinal);

    public static bool IsBelow(string fact, string path) =>
        fact.StartsWith(path, StringComparison.Ordinal) && fact[path.Length..] is ['.' or '[' or ' ', ..];

    public static bool IsBelowHollow(string fact, string[] facts) =>
        facts.Where(IsHollow).Any(hollow => IsBelow(fact, hollow[..^Hollow.Length]));

    private static IEnumerable<string> OfFile(string path) => Path.GetFileName(path) switch
    {
        "summary.json" => OfJson("summary.json ", JsonNode.Parse(File.ReadAllText(path))),
        string name when name.EndsWith(".csv", StringComparison.Ordinal) =>
            File.ReadLines(path).First().Split(',').Select((column, index) => $"{name} column {index + 1} {column}"),
        _ => [],
    };

    private static IEnumerable<string> OfJson(string path, JsonNode? node) => node switch
    {
        null or JsonArray { Count: 0 } or JsonObject { Count: 0 } => [path, path + Hollow],
        JsonObject members => [path, .. members.SelectMany(member => OfJson($"{path}.{member.Key}", member.Value))],
        JsonArray items => [path, .. items.SelectMany(item => OfJson($"{path}[]", item))],
        _ => [path, $"{path} is {Kind(node)}"],
    };

    private static string Kind(JsonNode value) => value.GetValueKind() switch
    {
        JsonValueKind.Number => "a number",
        JsonValueKind.String => "text",
        _ => "true or false",
    };
}

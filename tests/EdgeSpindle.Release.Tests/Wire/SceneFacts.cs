using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EdgeSpindle.Recordings;
using EdgeSpindle.Release.Tests.CommandLine;
using EdgeSpindle.Release.Tests.Stored;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>What the tool makes of a board's frames. The frames are fixed, so values count as well as names.</summary>
internal static partial class SceneFacts
{
    public static IEnumerable<string> Of(ProcessResult result, string folder) =>
    [
        .. OutputFacts.Of(result, folder),
        .. OutputFacts.FilesIn(folder).SelectMany(path => Content(path).Select(
            fact => $"{OutputFacts.Name(path, folder)} {fact}")),
        .. ModelId().Matches(result.Output).Select(id => $"names the model {id}").Distinct(),
        .. result.Output.Split('\n').Where(line => line.StartsWith('{')).Select(line => JsonNode.Parse(line)!)
            .GroupBy(line => (string)line["type"]!).SelectMany(Events),
    ];

    private static IEnumerable<string> Content(string path) => Path.GetFileName(path) switch
    {
        "alerts.csv" or "spindles.csv" or "hypnogram.csv" => [$"has {File.ReadLines(path).Count() - 1} rows"],
        "night.esl" => [$"has the SHA-256 {GoldenFiles.Digest(path)}"],
        "raw.bdf" => [$"has codes that add up to {Sum(EegSignal.Open(path))}"],
        _ => [],
    };

    private static long Sum(EegSignal signal) =>
        signal.ReadCodes().Sum(block => block.Samples.ToArray().Sum(code => (long)code));

    // Whether an epoch counts as warm-up is the tool's own judgement, not something that the board said.
    private static IEnumerable<string> Events(IGrouping<string, JsonNode> lines) => lines
        .SelectMany((line, index) => line.AsObject().Where(member => member.Key != "type").Select(member =>
            $"{lines.Key} line {index + 1} has {member.Key} "
            + (member.Value?.GetValueKind() is JsonValueKind.True or JsonValueKind.False
                ? "true or false"
                : member.Value?.ToJsonString())))
        .Prepend($"prints {lines.Count()} {lines.Key} lines");

    [GeneratedRegex(@"(?<![\w.-])[0-9a-f]{8}\b")]
    private static partial Regex ModelId();
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace EdgeSpindle.Cli;

/// <summary>
/// Prints for people the facts that --json prints for programs: a line for each value, a table for each list.
/// </summary>
internal static class FactSheet
{
    private const int MostRows = 300;

    public static void Write(TextWriter output, JsonObject facts, string indent = "")
    {
        var values = facts.Where(fact => fact.Value is JsonValue);
        var groups = facts.Where(fact => fact.Value is JsonObject { Count: > 0 } or JsonArray { Count: > 0 });
        WriteColumns(output, indent, [.. values.Select(fact => new[] { fact.Key, Text(fact.Value) })]);
        foreach ((string name, JsonNode? value) in groups)
        {
            output.WriteLine($"\n{indent}{name}");
            if (value is JsonArray list)
            {
                WriteColumns(output, indent + "  ", list[0] is JsonObject first
                    ? [[.. first.Select(cell => cell.Key)],
                        .. list.Select(row => row!.AsObject().Select(cell => Text(cell.Value)).ToArray())]
                    : [.. list.Select(item => new[] { Text(item) })]);
            }
            else
            {
                Write(output, value!.AsObject(), indent + "  ");
            }
        }
    }

    private static void WriteColumns(TextWriter output, string indent, string[][] rows)
    {
        string[][] shown = [.. rows.Take(MostRows)];
        int[] widths = [.. shown.FirstOrDefault([]).Select((_, column) => shown.Max(row => row[column].Length))];
        foreach (string[] row in shown)
        {
            output.WriteLine(
                indent + string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
        }

        if (rows.Length > shown.Length)
        {
            output.WriteLine($"{indent}and {rows.Length - shown.Length} more, which --json lists");
        }
    }

    private static string Text(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "-",
        JsonValueKind.Number when value.GetValue<double>() is var number =>
            number.ToString(Math.Abs(number) is > 0 and < 0.1 ? "G3" : "0.###", CultureInfo.InvariantCulture),
        JsonValueKind.String => value.GetValue<string>(),
        _ => value.ToJsonString(),
    };
}

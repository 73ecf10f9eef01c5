using System.Globalization;

namespace EdgeSpindle.Cli;

/// <summary>Columns of plain text on standard output: names on the left, numbers aligned to the right.</summary>
internal static class TextTable
{
    public static void Print(params IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            Console.WriteLine(string.Join(
                "  ", row.Select((cell, i) => i == 0 ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]))));
        }
    }

    /// <summary>A dash stands for a figure with nothing to count.</summary>
    public static string Number(double value, string format = "0") =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "-";
}

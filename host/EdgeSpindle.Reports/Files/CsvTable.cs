using System.Globalization;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Files;

/// <summary>A CSV file, declared column by column so that a name stands beside its values.</summary>
public sealed class CsvTable<TRow>(IEnumerable<TRow> rows) : ITable
{
    private readonly List<(string Name, Func<TRow, string> Cell)> _columns = [];

    /// <summary>A column of seconds, to the millisecond.</summary>
    public CsvTable<TRow> Time(string name, Func<TRow, double> seconds) => Number(name, seconds, "F3");

    /// <summary>A column of numbers. NaN leaves the cell empty.</summary>
    public CsvTable<TRow> Number(string name, Func<TRow, double> value, string format)
    {
        _columns.Add((name, row => value(row) is var number && double.IsFinite(number)
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : ""));
        return this;
    }

    /// <summary>A column that stays text in a spreadsheet, whatever it holds.</summary>
    public CsvTable<TRow> Text(string name, Func<TRow, string> text)
    {
        _columns.Add((name, row => Escape(text(row))));
        return this;
    }

    public void Save(string path) => AtomicFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(string.Join(',', _columns.Select(column => column.Name)));
        foreach (TRow row in rows)
        {
            writer.WriteLine(string.Join(',', _columns.Select(column => column.Cell(row))));
        }
    });

    private static string Escape(string text)
    {
        // Spreadsheets run a cell that starts like a formula, quoted or not. An apostrophe makes it text.
        string inert = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        return inert.Any(",;\t\"\r\n".Contains) ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }
}

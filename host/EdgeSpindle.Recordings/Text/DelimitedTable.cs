namespace EdgeSpindle.Recordings;

/// <summary>
/// A small table as people save it: any common encoding, line ending, delimiter and decimal mark, with quoted cells,
/// titles above the header, blank rows and # comments. Column names match without regard to case, spaces or _.
/// </summary>
public sealed class DelimitedTable
{
    private readonly Dictionary<string, int> _indexByKey = [];

    private DelimitedTable(TextHead head, TextRow header, string[] required)
    {
        Head = head;
        Columns = header.Cells[..header.Width];
        foreach ((int index, string key) in Columns.Select(ColumnName.Key).Index())
        {
            if (!_indexByKey.TryAdd(key, index) && required.Any(name => ColumnName.Key(name) == key))
            {
                throw Refusal.At(
                    Path, header.Line, $"two columns are named {Refusal.Quote(Columns[index])}. Remove one.");
            }
        }

        if (required.Where(name => !Has(name)).ToArray() is [_, ..] missing)
        {
            throw Refusal.At(Path, header.Line, $"the header lacks {string.Join(", ", missing)}. "
                + $"It must name the columns {string.Join(", ", required)}.");
        }

        Rows = [.. head.ReadAll().Where(row => row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells))
            .Select(row => row.Width <= header.Cells.Length
                ? new DelimitedRow(this, row)
                : throw Refusal.At(Path, row.Line, $"there are {row.Width} cells under a header of {Columns.Count}. "
                    + "Put quotation marks around a cell that holds the delimiter."))];
    }

    /// <summary>The file that was read.</summary>
    public string Path => Head.Path;

    /// <summary>The names in the header, as written.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows below the header, without blank ones.</summary>
    public IReadOnlyList<DelimitedRow> Rows { get; }

    internal TextHead Head { get; }

    /// <summary>Reads a table whose header is the first row that names the required columns.</summary>
    /// <exception cref="InvalidDataException">A required column is missing, or the file is no such table.</exception>
    public static DelimitedTable Read(string path, params string[] requiredColumns)
    {
        TextHead head = TextHead.Read(path);
        string[] keys = [.. requiredColumns.Select(ColumnName.Key)];
        TextRow header = head.Rows.MaxBy(row => keys.Intersect(row.Cells.Select(ColumnName.Key)).Count())
            ?? throw Refusal.Of(
                path, $"the file is empty. It needs a header with {string.Join(", ", requiredColumns)}.");
        return new DelimitedTable(head, header, requiredColumns);
    }

    /// <summary>Whether the header names this column.</summary>
    public bool Has(string column) => IndexOf(column) >= 0;

    internal int IndexOf(string column) => _indexByKey.GetValueOrDefault(ColumnName.Key(column), -1);
}

/// <summary>One row of a <see cref="DelimitedTable"/>.</summary>
public sealed class DelimitedRow
{
    private readonly DelimitedTable _table;
    private readonly TextRow _row;

    internal DelimitedRow(DelimitedTable table, TextRow row) => (_table, _row) = (table, row);

    /// <summary>The row's line in the file, from 1.</summary>
    public int Line => _row.Line;

    /// <summary>The trimmed cell; empty if the row or the table lacks the column.</summary>
    public string this[string column] => _row[_table.IndexOf(column)];

    /// <summary>The cell as a number, or null if it is empty or says so, as n/a does.</summary>
    /// <exception cref="InvalidDataException">It holds something else.</exception>
    public double? Number(string column)
    {
        string cell = this[column];
        return _table.Head.TryNumber(cell, out double value) ? value
            : NumberText.IsMissing(cell) ? null
            : throw Error($"{column} is {Refusal.Quote(cell)}, which is not a number. Correct the cell.");
    }

    /// <summary>An error to throw, with the file and line in front of <paramref name="problem"/>.</summary>
    public InvalidDataException Error(string problem) => Refusal.At(_table.Path, Line, problem);
}

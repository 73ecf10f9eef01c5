using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

internal sealed record TextRow(int Line, string[] Cells)
{
    /// <summary>A cell; those past the end of the row are empty.</summary>
    public string this[int index] => index >= 0 && index < Cells.Length ? Cells[index] : "";

    /// <summary>The number of cells without the empty ones that a spreadsheet adds at the end.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public string Text => string.Join(' ', Cells).Trim();
}

/// <summary>The first rows of a text file, and what they show about its delimiter and decimal mark.</summary>
internal sealed partial class TextHead
{
    private const int MostLines = 400;
    private const int MostCharacters = 1 << 20;
    private const int SampledColumns = 32;
    private const int MostCells = 4_000_000;

    private readonly int _separatorLine;

    private TextHead(string path)
    {
        Path = path;
        var lines = new List<string>();
        char? declared = null;
        using (var text = new TextLines(path))
        {
            int size = 0;
            while (lines.Count < MostLines && size < MostCharacters && text.Next(out ReadOnlySpan<char> line))
            {
                size += line.Length + 1;
                if (lines.Count == 0 && line is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char separator])
                {
                    (declared, _separatorLine) = (separator, text.Line);
                }
                else if (RowReader.IsComment(line))
                {
                    Comments.Add(line.Trim('"').TrimStart("%#* ").ToString());
                }
                else if (!line.Trim(" \t,;\"").IsEmpty)
                {
                    lines.Add(line.ToString());
                }
            }
        }

        Delimiter = declared ?? FindDelimiter(lines);
        Rows = [.. ReadRows().Take(lines.Count)];
        DecimalMark = FindDecimalMark();
    }

    public string Path { get; }

    public char Delimiter { get; }

    public char DecimalMark { get; }

    public List<TextRow> Rows { get; }

    /// <summary>The lines that start with #, % or *, without that mark.</summary>
    public List<string> Comments { get; } = [];

    public static TextHead Read(string path) => new(path);

    public bool TryNumber(ReadOnlySpan<char> cell, out double value) =>
        NumberText.TryParse(cell, DecimalMark, out value);

    public bool IsNumber(string cell) => TryNumber(cell, out _);

    /// <summary>
    /// The comments, and the rows above a line, as text to search for what the file says about itself.
    /// </summary>
    public string Preamble(int line) => string.Join('\n', Comments.Concat(
        Rows.TakeWhile(row => row.Line < line).Select(row => row.Text)));

    /// <summary>All rows of a file that is small enough to keep in memory.</summary>
    public List<TextRow> ReadAll()
    {
        InputFile.CheckTableSize(Path);
        var rows = new List<TextRow>();
        long cells = 0;
        foreach (TextRow row in ReadRows())
        {
            rows.Add(row);
            Limits.CheckRows(Path, rows.Count);
            if ((cells += row.Cells.Length) > MostCells)
            {
                throw Refusal.Of(Path, $"it has more than the limit of {MostCells} cells. Remove unused columns.");
            }
        }

        return rows;
    }

    private static char FindDelimiter(List<string> lines)
    {
        // Titles come first, so the later half of the sample decides.
        List<string> body = lines[(lines.Count / 2)..];
        int Splits(char delimiter)
        {
            var cells = new CellSplitter(delimiter);
            return body.Count(line => cells.Split(line) && cells.Count > 1
                && (delimiter != ' ' || cells.ToArray().Any(cell => NumberText.TryParse(cell, '.', out _))
                    || (StageNames.IsName(cells[cells.Count - 1].ToString())
                        && ClockText.TryParse(cells[cells.Count - 2], out _, out _)))
                && (delimiter is not (' ' or '|') || !StageNames.TryParse(line, out _)));
        }

        // The first delimiter that most lines have; else one that half have, as when one of two lines is cut.
        int half = Math.Max(1, (body.Count + 1) / 2);
        IEnumerable<char> Reaching(int least, string delimiters) => delimiters.Where(delimiter =>
            Splits(delimiter) >= least && !(delimiter == ',' && CommasAreDecimal(lines, body)));
        char found = Reaching((body.Count / 2) + 1, "\t;,|").Concat(Reaching(half, "\t;,| "))
            .FirstOrDefault(CellSplitter.None);
        return found == ',' && body.Count(line => SpacedCommaNumbers().IsMatch(line)) >= half
            ? CellSplitter.CommaAndSpace
            : found;
    }

    /// <summary>
    /// Whether "12,5" is one number. As two columns, none would be written "-0" or "05", and the second would hardly
    /// take just the ten digits unless the first counts rows.
    /// </summary>
    private static bool CommasAreDecimal(List<string> lines, List<string> body)
    {
        if (!body.SkipLast(body.Count > 2 ? 1 : 0).All(line => CommaNumbers().IsMatch(line)))
        {
            return false;
        }

        string? header = lines.TakeWhile(line => !CommaNumbers().IsMatch(line)).LastOrDefault();
        string[][] parts = [.. body.Select(line => line.Trim().Split(','))];
        bool areTenths = header is null && parts.All(part => part is [_] or [_, [_]])
            && parts.DistinctBy(part => part[^1]).Count() >= 10
            && parts.DistinctBy(part => part[0]).Count() < parts.Length;
        return areTenths || lines.Exists(line => DecimalSign().IsMatch(line)) || header?.Contains(',') == false;
    }

    private char FindDecimalMark()
    {
        List<TextRow> body = Rows[(Rows.Count / 2)..];

        // The later rows are surely data. In a short table they may prove nothing, and the earlier ones get their say.
        static char[] Proofs(List<TextRow> rows) =>
            [.. rows.SelectMany(row => row.Cells.Take(SampledColumns)).Select(NumberText.ProvenMark).OfType<char>()];
        char[] marks = Proofs(body) is [_, ..] late ? late : Proofs(Rows);
        int commas = marks.Count(mark => mark == ','), points = marks.Count(mark => mark == '.');
        if (commas + points > 0)
        {
            return commas > points ? ',' : '.';
        }

        // Only numbers like 1,234 are left. Between commas, they group thousands unless a whole column has them.
        static bool HasComma(string cell) => cell.Contains(',') && NumberText.TryParse(cell, ',', out _);
        return Enumerable.Range(0, SampledColumns).Any(column => body.Exists(row => HasComma(row[column]))
            && (Delimiter != ','
                || Rows.Skip(1).All(row => HasComma(row[column]) || !NumberText.TryParse(row[column], ',', out _))))
            ? ','
            : '.';
    }

    // Noxturnal's row may have any unit, and has empty brackets for none.
    private static bool AreUnits(TextRow row) => row.Cells.All(Unit().IsMatch) || row.Cells.Count(c => c == "[]") > 1;

    /// <summary>A row of units under the header becomes part of it: "onset" over "ms" gives "onset (ms)".</summary>
    private IEnumerable<TextRow> ReadRows()
    {
        using var reader = new RowReader(Path, Delimiter);
        TextRow? previous = null;
        bool isAboveData = true;
        while (reader.Next())
        {
            var row = new TextRow(reader.Line, reader.Cells.ToArray());
            if (isAboveData && previous is { Width: > 1 } && AreUnits(row))
            {
                previous = new TextRow(row.Line, [.. previous.Cells.Select((name, index) =>
                    Unit().Match(row[index]).Groups["scale"] is { Success: true } unit ? $"{name} ({unit})" : name)]);
                isAboveData = false;
            }
            else if (row.Line > _separatorLine)
            {
                if (previous is not null)
                {
                    yield return previous;
                }

                previous = row;
                isAboveData = isAboveData
                    && (row.Width < 2 || !row.Cells.Any(cell => NumberText.TryParse(cell, '.', out _)));
            }
        }

        if (previous is not null)
        {
            yield return previous;
        }
    }

    [GeneratedRegex(
        @"^[\[(]?(-|s|sec|hz|%|#|hh:mm:ss|(?<scale>[muµμn]s|min|[uµμmn]?v))?[\])]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    [GeneratedRegex(@"^\s*(?>[-+−]?\d+(,\d+)?([eE][-+]?\d+)?(\s+|$))+$")]
    private static partial Regex CommaNumbers();

    // As in "7, 97,51, -196,01, 12:00:00.004": both kinds of comma, and never two decimal ones in a cell.
    [GeneratedRegex(@"^(?=.*\d,\d)(?=.*\d, )(?>\s*([-+−]?\d+,\d+([eE][-+]?\d+)?|[^,]*)(, |,?$))+$")]
    private static partial Regex SpacedCommaNumbers();

    [GeneratedRegex(@"^\s*[-−]0,\d|^\s*[-+−]?\d+,(0\d|\d+\s+[-+−]?\d)")]
    private static partial Regex DecimalSign();
}

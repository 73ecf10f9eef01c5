using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

internal enum CellCoding
{
    Decimal,

    /// <summary>A cell is a 24-bit code in hexadecimal.</summary>
    HexCode,

    /// <summary>A cell is one byte of a Cyton packet in hexadecimal, so a code takes three.</summary>
    HexByte,
}

internal sealed record TextColumn(int Index, string Label, string Unit);

/// <summary>Where the samples of a text recording are, and what it says about their timing.</summary>
internal sealed partial record TextLayout(string Format, int FirstLine, IReadOnlyList<TextColumn> Columns)
{
    /// <summary>The rate that the file states, or that its format implies.</summary>
    public double? RateHz { get; init; }

    /// <summary>Set if <see cref="RateHz"/> is only the format's usual one: what to tell the user.</summary>
    public string? Assumption { get; init; }

    public DateTime? Start { get; init; }

    public int TimeColumn { get; init; } = -1;

    /// <summary>Seconds per unit of the time column, if the file says.</summary>
    public double? TimeUnitSeconds { get; init; }

    /// <summary>Times are a computer's, taken on arrival, and a column counts packets modulo 256.</summary>
    public bool IsPacketLog { get; init; }

    public int CounterColumn { get; init; }

    public CellCoding Coding { get; init; }

    /// <summary>Numbers in columns, perhaps under titles and a header, perhaps beside a column of times.</summary>
    public static TextLayout Plain(TextHead head)
    {
        List<TextRow> data = DataRows(head);
        int width = data.Max(row => row.Width);
        string[] names = Header(head, data[0].Line, width);
        string preamble = head.Preamble(data[0].Line);
        string statedUnit = StatedUnit().Match(preamble).Groups[1].Value;
        statedUnit = VoltageUnit.Microvolts(statedUnit) is null ? "" : statedUnit;
        var columns = new List<TextColumn>();
        (int Index, double? UnitSeconds) time = (-1, null);
        for (int index = 0; index < width; index++)
        {
            string name = index < names.Length ? Refusal.Printable(names[index]) : "";
            (string key, double? unitSeconds) = ColumnName.SplitTime(name);
            bool isAxis = name.Length == 0 && index == 0 && width > 1 && Rises(head, data);
            if (isAxis || key is "t" or "time" or "times" or "timestamp" or "timestamps" or "seconds" or "sec" or "ms"
                or "elapsed" or "elapsedtime" or "datetime" or "zeit" or "temps")
            {
                time = time.Index < 0 || names.ElementAtOrDefault(time.Index) is ""
                    ? (index, key == "ms" ? 1e-3 : unitSeconds)
                    : time;
            }
            else if (key is not ("index" or "sample" or "samples" or "sampleindex" or "n" or "counter") || width == 1)
            {
                (string label, string unit) = ColumnName.SplitVoltage(name);
                (label, unit) = VoltageUnit.Microvolts(name) is null ? (label, unit) : ("", name);
                if (2 * data.Count(row => head.IsNumber(row[index]) || NumberText.IsMissing(row[index])) > data.Count
                    && (name.Length > 0 || data.Exists(row => row[index].Length > 0)))
                {
                    columns.Add(new(
                        index, label.Length > 0 ? label : $"column {index + 1}", unit.Length > 0 ? unit : statedUnit));
                }
            }
        }

        return new TextLayout("delimited text", data[0].Line, columns)
        {
            RateHz = StatedRate(preamble),
            TimeColumn = time.Index,
            TimeUnitSeconds = time.UnitSeconds,
        };
    }

    /// <summary>The rows of the head from the first one that is shaped like the later ones.</summary>
    public static List<TextRow> DataRows(TextHead head)
    {
        int Numbers(TextRow row) =>
            row.Cells.Count(cell => head.IsNumber(cell) || (cell.Length > 1 && NumberText.IsMissing(cell)));
        int[] counts = [.. head.Rows.Select(Numbers)];
        int usual = counts.Length == 0
            ? 0
            : counts[(counts.Length / 2)..].CountBy(n => n).MaxBy(pair => (pair.Value, pair.Key)).Key;
        if (usual == 0)
        {
            throw Refusal.Of(head.Path, "it holds no columns of numbers, and is no other format that is read. "
                + "Give a recording as EDF, BDF or text with one sample on each line.");
        }

        // A row with empty cells is data too, unless it has words or is the ",0,1" that pandas writes as a header.
        int first = Array.FindIndex(counts, count => count >= usual);
        int cells = head.Rows[first].Width;
        bool IsData(TextRow row) => row.Cells.Length >= cells && Numbers(row) == row.Cells.Count(c => c.Length > 0)
            && !row.Cells.SequenceEqual(Enumerable.Range(0, cells - 1).Select(n => $"{n}").Prepend(""));
        while (first > 0 && IsData(head.Rows[first - 1]))
        {
            first--;
        }

        return head.Rows[first..];
    }

    public static double? StatedRate(string preamble) =>
        RateLine().Match(preamble) is { Success: true } match
        && NumberText.TryParse(match.Groups[1].Value.Replace(',', '.'), '.', out double rateHz) && rateHz > 0
            ? rateHz * (match.Groups[2].Success ? 1000 : 1)
            : null;

    private static string[] Header(TextHead head, int firstLine, int width)
    {
        List<TextRow> above = head.Rows.FindAll(row => row.Line < firstLine && !RateLine().IsMatch(row.Text));
        if (width == 1 && above is [.., TextRow label, TextRow unit] && VoltageUnit.Microvolts(unit.Text) is not null)
        {
            return [$"{label.Text} {unit.Text}"];
        }

        if (width == 1 && above is [.., TextRow only])
        {
            // DREAMS writes [C3-A1].
            return [only.Text is ['[', .. string inner, ']'] ? inner : only.Text];
        }

        above.RemoveAll(row => row.Cells.Length < width || row.Width < 2);
        if (head.Delimiter == ' ' && above is [.., TextRow words] && words.Width > width)
        {
            string[] names = [.. SpacedName().Matches(words.Text).Select(name => name.Value)];
            return names.Length == width ? names : [];
        }

        // NumPy writes the header as a comment.
        var comment = new CellSplitter(head.Delimiter);
        return above is [.., TextRow last] ? last.Cells
            : head.Comments is [.., string text] && !text.AsSpan().ContainsAny(':', '=') && comment.Split(text)
                && comment.Count == width ? comment.ToArray()
            : [];
    }

    private static bool Rises(TextHead head, List<TextRow> data)
    {
        double[] values = [.. data.Select(row => head.TryNumber(row[0], out double value) ? value
            : ClockText.TryParse(row[0], out value, out _) ? value : double.NaN)];
        return values.Length > 2 && values[^1] > values[0] && values.Zip(values.Skip(1)).All(p => p.Second >= p.First);
    }

    [GeneratedRegex(@"\b(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|s?rate|fs|sfreq)(?:[ _(\[]*hz[)\]]?)?[ \t:=,;]+"
        + @"([0-9]+(?:[.,][0-9]+)?) *(khz)?", RegexOptions.IgnoreCase)]
    private static partial Regex RateLine();

    [GeneratedRegex(@"\bunits?[ \t:=,;]+([^\s,;]+)", RegexOptions.IgnoreCase)]
    private static partial Regex StatedUnit();

    [GeneratedRegex(@"(E[EOMC]G )?\S+( [(\[]\S+)?")]
    private static partial Regex SpacedName();
}

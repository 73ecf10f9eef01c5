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

    public string? LowRateAdvice { get; init; }

    public int TimeColumn { get; init; } = -1;

    /// <summary>Seconds per unit of the time column, if the file says.</summary>
    public double? TimeUnitSeconds { get; init; }

    /// <summary>Times are a computer's, taken on arrival, and a column counts packets modulo 256.</summary>
    public bool IsPacketLog { get; init; }

    public int CounterColumn { get; init; }

    /// <summary>Set for a table that has no times, and is no packet log.</summary>
    public SampleCounter? Counter { get; init; }

    public CellCoding Coding { get; init; }

    /// <summary>Numbers in columns, perhaps under titles and a header, perhaps beside a column of times.</summary>
    public static TextLayout Plain(TextHead head)
    {
        List<TextRow> data = DataRows(head);
        int width = data.Max(row => row.Width);
        string[] names = Header(head, data, width);
        string preamble = head.Preamble(data[0].Line);
        string statedUnit = StatedUnit().Match(preamble).Groups[1].Value;
        statedUnit = VoltageUnit.Microvolts(statedUnit) is null ? "" : statedUnit;
        var columns = new List<TextColumn>();
        (int Index, double? UnitSeconds) time = (-1, null);
        for (int index = 0; index < width; index++)
        {
            string name = index < names.Length ? Refusal.Printable(names[index]) : "";
            (string key, double? unitSeconds) = ColumnName.SplitTime(name);
            bool isAxis = name.Length == 0 && index == 0 && width > 1 && Rises(head, data, 0);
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
                    && (name.Length > 0 || data.Exists(row => row[index].Length > 0))
                    && (data.Exists(row => head.IsNumber(row[index]))
                        || data.TrueForAll(row => NumberText.IsMissing(row[index]))))
                {
                    columns.Add(new(
                        index, label.Length > 0 ? label : $"column {index + 1}", unit.Length > 0 ? unit : statedUnit));
                }
            }
        }

        // Times under any other name are told by their values. They stay channels, whose numbers users may rely on.
        foreach (int index in Enumerable.Range(0, width > 1 ? width : 0).Where(index => index != time.Index))
        {
            string name = names.ElementAtOrDefault(index) ?? "";
            bool areTimes = TimeName().IsMatch(name) || ClockText.TryParse(data[^1][index], out _, out _)
                || (head.TryNumber(data[^1][index], out double value) && value > 1e9);
            bool isRowNumber = time.Index == 0 && names.FirstOrDefault("") is ""
                && data.TrueForAll(row => int.TryParse(row[0], out _));
            if ((time.Index < 0 || isRowNumber) && areTimes && Rises(head, data, index))
            {
                time = (index, ColumnName.SplitTime(name).Seconds);
            }
        }

        bool isMindMonitor = names.Contains("RAW_TP9", StringComparer.OrdinalIgnoreCase);
        return new TextLayout(isMindMonitor ? "Mind Monitor CSV" : "delimited text", data[0].Line, columns)
        {
            RateHz = StatedRate(preamble),
            TimeColumn = time.Index,
            TimeUnitSeconds = time.UnitSeconds,
            Counter = time.Index < 0 ? SampleCounter.Find(head, data, names) : null,
            LowRateAdvice = isMindMonitor ? "Set the app's Recording Interval to Constant, and record again." : null,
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

        // Nor does a spreadsheet's error make a row the header, nor a word where a full header stands above it.
        bool IsHeader(TextRow row) => row.Width >= cells && row.Cells[..cells].All(cell => cell.Any(char.IsLetter))
            && Numbers(row) == 0 && !ClockText.TryParse(row[0], out _, out _);
        bool IsOddData(int index) => head.Rows[index] is var row && row.Cells.Length >= cells && cells > 1
            && (Numbers(row) > 0 || ClockText.TryParse(row[0], out _, out _))
            && (row.Cells.Any(cell => cell is ['#', .., '!' or '?']) || head.Rows.Take(index).Any(IsHeader))
            && !RateLine().IsMatch(row.Text);
        while (first > 0 && (IsData(head.Rows[first - 1]) || IsOddData(first - 1)))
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

    private static string[] Header(TextHead head, List<TextRow> data, int width)
    {
        List<TextRow> above = head.Rows.FindAll(row => row.Line < data[0].Line && !RateLine().IsMatch(row.Text));
        if (width == 1 && above is [.., TextRow label, TextRow unit] && VoltageUnit.Microvolts(unit.Text) is not null)
        {
            return [$"{label.Text} {unit.Text}"];
        }

        if (width == 1 && above is [.., TextRow only])
        {
            // DREAMS writes [C3-A1].
            return [only.Text is ['[', .. string inner, ']'] ? inner : only.Text];
        }

        if (above is [.., { Width: > 1 } narrow] && narrow.Cells.Length < width && head.Delimiter != ' ')
        {
            // R gives its column of row numbers no name.
            if (narrow.Width == width - 1 && data.Index().All(row => row.Item[0] == $"{row.Index + 1}"))
            {
                return ["", .. narrow.Cells];
            }

            if (head.Delimiter == ',' && width <= 2 * narrow.Width && !narrow.Cells.Any(head.IsNumber)
                && data.TrueForAll(row => row[width - 1] is not ['-', ..] && !row.Text.Contains('.')))
            {
                throw Refusal.At(head.Path, data[0].Line, $"there are up to {width} cells under a header of "
                    + $"{narrow.Width}, as when commas mark both decimals and columns. Save it with semicolons.");
            }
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

    private static bool Rises(TextHead head, List<TextRow> data, int column)
    {
        double[] values = [.. data.Select(row => head.TryNumber(row[column], out double value) ? value
            : ClockText.TryParse(row[column], out value, out _) ? value : double.NaN).Where(double.IsFinite)];
        return values.Length > 2 && values[^1] > values[0] && values.Zip(values.Skip(1)).All(p => p.Second >= p.First);
    }

    [GeneratedRegex(@"\b(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|s?rate|fs|sfreq)(?:[ _(\[]*hz[)\]]?)?[ \t:=,;]+"
        + @"([0-9]+(?:[.,][0-9]+)?) *(khz)?", RegexOptions.IgnoreCase)]
    private static partial Regex RateLine();

    [GeneratedRegex(@"time|clock|millis|micros|(\b|_)ts(\b|_)|tiempo|tempo|tijd", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"\bunits?[ \t:=,;]+([^\s,;]+)", RegexOptions.IgnoreCase)]
    private static partial Regex StatedUnit();

    [GeneratedRegex(@"(E[EOMC]G )?\S+( [(\[]\S+)?")]
    private static partial Regex SpacedName();
}

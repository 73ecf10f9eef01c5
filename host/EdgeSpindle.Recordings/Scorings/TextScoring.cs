using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Recognises the scorings that come as text: lists of stages, and tables with or without a header.</summary>
internal static partial class TextScoring
{
    private const int DreamsEpochSeconds = 5;
    private const int MostTitleRows = 100;

    /// <summary>Whether the file is certainly a scoring.</summary>
    public static bool Matches(TextHead head)
    {
        static bool IsTag(TextRow row) =>
            DreamsHypnogram().IsMatch(row.Text) || DreamsMarks().IsMatch(row.Text) || row.Text == "epoch_list"
            || row.Text.StartsWith("Signal Type: Impuls", StringComparison.OrdinalIgnoreCase);
        static bool NamesStage(TextRow row) =>
            row.Cells.Take(row.Width <= 3 ? 3 : 1)
                .Any(cell => StageNames.IsName(cell) || StageNames.TryParse(cell, out _));
        static bool NamesEeg(TextRow row) => row.Width > 1 && row.Cells.Any(ChannelLabel.IsEeg);

        List<TextRow> body = Untangle(head, head.Rows);
        List<TextRow> last = new ColumnGuess(head, body).WithoutRowNumbers();
        last = last[Math.Clamp(last.Count - 2, 0, last.Count / 2)..];
        body = body[(body.Count / 2)..];
        return head.Rows.Take(MostTitleRows).Any(IsTag)
            || FindHeader(head) is not null
            || new ColumnGuess(head, last).AreLabelledTimes()
            || (2 * body.Count(NamesStage) >= Math.Max(1, body.Count) && !head.Rows.Exists(NamesEeg)
                && !new ColumnGuess(head, body).AreSampleTimes(new(0)));
    }

    /// <summary>
    /// Whether it is bare numbers that suit a scoring. They may also be a signal, such as a flat one.
    /// </summary>
    public static bool MayMatch(TextHead head)
    {
        static bool IsStage(TextRow row) =>
            row.Width == 1 && (ScoringDraft.Code(row[0]) is >= -2 and <= 9 || StageNames.TryParse(row[0], out _));

        List<TextRow> rows = Untangle(head, head.Rows);
        return (rows.Count > 0 && rows[(rows.Count / 2)..].TrueForAll(IsStage))
            || new ColumnGuess(head, Body(rows)).AreNumbersScoring();

        // Below any header of numbers. A header of words belongs to a signal, since it names no column of a scoring.
        List<TextRow> Body(List<TextRow> all) => new ColumnGuess(head, all is [TextRow top, ..]
            && new ColumnGuess(head, all[1..]).IsNumberedHeader(top) ? all[1..] : all).WithoutRowNumbers();
    }

    public static Scoring Read(TextHead head, ScoringOptions options)
    {
        if (CorrectionsTable.RecordingOf(head) is not null)
        {
            return CorrectionsTable.Read(head.Path, options);
        }

        if (WaveletTable.Matches(head))
        {
            return WaveletTable.Read(head.Path, options).Scoring
                ?? throw Refusal.Of(head.Path, "the wavelet table has no stage column. Give a file with scoring.");
        }

        List<TextRow> rows = Untangle(head, head.ReadAll());
        (TextRow Row, EventColumns Columns)? header =
            rows is [.., TextRow before, TextRow last] && before.Line == last.Line ? null : FindHeader(head);
        int first = header is { } found ? rows.FindIndex(row => row.Line > found.Row.Line) : FirstData(head, rows);
        string preamble = head.Preamble(first < 0 ? int.MaxValue : rows[first].Line);
        rows = first < 0 ? [] : rows[first..].FindAll(row => !row.Cells.SequenceEqual(header?.Row.Cells ?? []));
        rows = header is null ? new ColumnGuess(head, rows).WithoutRowNumbers() : rows;
        string[] keys = [.. header?.Row.Cells.Select(ColumnName.Key) ?? []];
        var guess = new ColumnGuess(head, rows);
        EventColumns columns = header is { } named ? guess.Refine(named.Columns, Array.IndexOf(keys, "value"))
            : DreamsMarks().IsMatch(preamble) ? new() { Start = new(0), Duration = new(1) }
            : guess.WithoutHeader();
        if (header is null && guess.AreSampleTimes(columns.Start))
        {
            throw Refusal.Of(head.Path, "it holds a signal, not a scoring. Give --hypnogram the night's scoring.");
        }

        bool isElan = preamble.Contains("epoch_list", StringComparison.OrdinalIgnoreCase);
        Scoring Build(EventColumns by, bool isElapsed, int skipped = 0)
        {
            var draft = new ScoringDraft(head.Path, FormatOf(head, preamble, keys, by), options)
            {
                Codes = DreamsHypnogram().IsMatch(preamble) ? StageCodes.Dreams
                    : isElan ? StageCodes.RechtschaffenKales
                    : StageCodes.FromLegend(preamble),
            };
            if (header is null ? !DreamsMarks().IsMatch(preamble) && rows[0].Width > 1 : by.End != header?.Columns.End)
            {
                draft.Notices.Add(Notice.Announcement(head.Path, header is null
                    ? $"it has no header, and its columns are read as {by.Order()}. Add a header if that is wrong."
                    : $"by their values its columns are read as {by.Order()}, whatever the header says."));
            }

            if (header is null && by is { Stage: >= 0, Start.Exists: false, End.Exists: false, Duration.Exists: false }
                && guess.SecondStages(by.Stage) is >= 0 and int second)
            {
                draft.Notices.Add(Notice.Warning(head.Path, $"columns {by.Stage + 1} and {second + 1} may both hold "
                    + "stages, and the former is read. To choose, add a header that calls one of them 'stage'."));
            }

            new EventTable(head, by, draft)
            {
                EpochSeconds = DreamsHypnogram().IsMatch(preamble) ? DreamsEpochSeconds : StatedEpochSeconds(preamble),
                KnownLabel = DreamsMarks().IsMatch(preamble) || keys.Contains("frequencyhz") ? ScoredEvent.SpindleLabel
                    : keys is ["times"] ? "alert"
                    : null,
            }.Read(rows[skipped..], new RowTimes(head, by, isElapsed)
            {
                Date = RecordingDate(preamble),
                Start = StatedStart(isElapsed ? OriginLine() : by.End.Exists ? StartLine() : null, preamble),
            });
            return draft.Finish();
        }

        return TextReadings.Of(head, rows, columns, hasHeader: header is not null, options, Build,
            isClock: RecordingDate(preamble) is not null || StartLine().IsMatch(preamble));
    }

    private static string FormatOf(TextHead head, string preamble, string[] keys, EventColumns columns) =>
        DreamsHypnogram().IsMatch(preamble) ? "DREAMS hypnogram"
        : DreamsMarks().IsMatch(preamble) ? "DREAMS marks"
        : keys.Contains("frequencyhz") ? "spindle table"
        : preamble.Contains("RemLogic", StringComparison.OrdinalIgnoreCase) ? "RemLogic export"
        : keys is ["onset", "duration", ..] && head.Delimiter == '\t' ? "BIDS events"
        : columns.Stage >= 0 && columns.Label < 0 ? "hypnogram"
        : "event table";

    /// <summary>Gives Domino's "start-end" two cells, and each stage of a hypnogram on one line its own row.</summary>
    private static List<TextRow> Untangle(TextHead head, List<TextRow> rows)
    {
        bool IsStage(string cell) =>
            ScoringDraft.Code(cell) is >= -2 and <= 9 || StageNames.TryParseInColumn(cell, out _);
        if (rows is [.., TextRow last] && rows.Count(row => IsData(head, row)) <= 1)
        {
            // It may be printed as Python prints a list, or follow a word that says what it is.
            string[] cells = [.. (last.Width > 1 ? last.Cells : last[0].Split(' '))
                .Select(cell => cell.Trim('[', ']', '\'', ' ')).Where(cell => cell.Length > 0)];
            if (cells.Length > 3 && cells[1..].All(IsStage)
                && (IsStage(cells[0]) || EventColumns.FromHeader(new TextRow(0, cells[..1])) is not null))
            {
                return [.. rows[..^1], .. cells.Where(IsStage).Select(cell => new TextRow(last.Line, [cell]))];
            }
        }

        return rows.ConvertAll(row => TimeRange().Match(row[0]) is { Success: true } range
            ? new TextRow(row.Line, [range.Groups[1].Value, range.Groups[2].Value, .. row.Cells[1..]])
            : row);
    }

    /// <summary>The index of the first row below the titles, which may hold a stage that is not understood.</summary>
    private static int FirstData(TextHead head, List<TextRow> rows)
    {
        int first = rows.FindIndex(row => IsData(head, row));
        if (first >= 0 && new ColumnGuess(head, rows[(first + 1)..]).IsNumberedHeader(rows[first]))
        {
            return first + 1;
        }

        bool IsLikeData(TextRow row) => row.Width == rows[first].Width && row[0] != "" && !row[0].Contains(':')
            && (rows.Count(other => other[0] == row[0]) > 1 || (row.Width > 1 && head.IsNumber(row[row.Width - 1])));
        for (int left = MostTitleRows; left > 0 && first > 0 && IsLikeData(rows[first - 1]); left--)
        {
            first--;
        }

        return first;
    }

    /// <summary>The clock time of second 0, from a line of the titles.</summary>
    private static DateTime? StatedStart(Regex? line, string preamble) =>
        ClockText.TryParse(line?.Match(preamble).Groups[1].Value.Trim(), out double clock, out DateTime? date)
        && RowTimes.ZeroDate(date) is null
            ? ClockText.On(date, clock)
            : null;

    /// <summary>Of the rows above the data, the last that names the columns of a scoring.</summary>
    private static (TextRow Row, EventColumns Columns)? FindHeader(TextHead head)
    {
        // MNE and NumPy write the header as a comment.
        var comment = new CellSplitter(head.Delimiter);
        List<TextRow> above = [.. head.Rows.Take(MostTitleRows).TakeWhile(row => row.Width < 2 || !IsData(head, row))];
        if (above.Count == 0 && head.Comments is [.., string text] && comment.Split(text) && comment.Count > 1)
        {
            above.Add(new TextRow(0, comment.ToArray()));
        }

        foreach (TextRow row in Enumerable.Reverse(above))
        {
            if (!DreamsHypnogram().IsMatch(row.Text) && !IsData(head, row)
                && (row.Width > 1 || head.Rows[^1].Width == 1) && EventColumns.FromHeader(row) is { } columns)
            {
                bool isSignal = !columns.End.Exists && !columns.Duration.Exists && row.Width > 1
                    && new ColumnGuess(head, head.Rows).AreSampleTimes(columns.Start);
                return isSignal ? null : (row, columns);
            }
        }

        return null;
    }

    /// <summary>A row that starts with a stage, or with a time that is not just a title's date.</summary>
    private static bool IsData(TextHead head, TextRow row) =>
        (StageNames.TryParse(row[0], out _) && !row[0].StartsWith("SLEEP-", StringComparison.OrdinalIgnoreCase))
        || (row.Width == 1 && StageNames.TryParseInColumn(row[0], out _))
        || head.IsNumber(row[0])
        || (row.Width > 1 && ClockText.TryParse(row[0], out _, out _))
        || (ClockText.TryParse(row[1], out _, out _) && StageNames.IsName(row[2]))
        || TimeRange().IsMatch(row[0])
        || (row.Width > 2 && head.IsNumber(row[1]) && head.IsNumber(row[2]))
        || (row.Width is 4 or 6 && row.Cells[2..Math.Min(5, row.Width)].Count(head.IsNumber) > 1);

    private static double? StatedEpochSeconds(string preamble) =>
        EpochLength().Match(preamble) is not { Success: true } match ? null
        : NumberText.TryParse(match.Groups["seconds"].Value.Replace(',', '.'), '.', out double seconds) ? seconds
        : 1;

    /// <summary>RemLogic writes the day first. Alignment falls back on the time of day if that is wrong.</summary>
    private static DateTime? RecordingDate(string preamble) => DateTime.TryParseExact(
        DateLine().Match(preamble).Groups[1].Value, ["d/M/yyyy", "d.M.yyyy", "yyyy-M-d"], CultureInfo.InvariantCulture,
        DateTimeStyles.None, out DateTime date) && date.Year is >= 1900 and < 2200 ? date : null;

    [GeneratedRegex(@"^\[Hypnogram[^\]\n]*\]", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex DreamsHypnogram();

    [GeneratedRegex(@"^\[\w*Spindles?/", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex DreamsMarks();

    [GeneratedRegex(@"(time_base|epoch[ _]?(length|duration|seconds)\w*)[^0-9\n]{1,8}(?<seconds>[0-9]+([.,][0-9]+)?)"
        + @"|\b(per|every) ((?<seconds>[0-9]+([.,][0-9]+)?) ?s(ec(onds?)?)?|second)\b", RegexOptions.IgnoreCase)]
    private static partial Regex EpochLength();

    [GeneratedRegex(@"Recording[ _]Date:?\s*(\S+)", RegexOptions.IgnoreCase)]
    private static partial Regex DateLine();

    // MNE's onsets count from this.
    [GeneratedRegex("^orig_time *:(.+)$", RegexOptions.Multiline)]
    private static partial Regex OriginLine();

    // Domino's marks count from this. Its lists of stages, which have no ends, start with their first row.
    [GeneratedRegex(@"^Start Time:(.+)$", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex StartLine();

    [GeneratedRegex(@"^(.{0,12}\d:\d\d:\d\d(?:[.,]\d+)?(?: ?[AP]M)?) ?- ?(.{0,12}\d:\d\d:\d\d.{0,10})$")]
    private static partial Regex TimeRange();
}

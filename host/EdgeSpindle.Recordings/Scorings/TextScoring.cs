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
            DreamsHypnogram().IsMatch(row.Text) || DreamsMarks().IsMatch(row.Text) || row.Text == "epoch_list";
        static bool NamesStage(TextRow row) => row.Width <= 3 && row.Cells.Any(c => StageNames.TryParse(c, out _));
        static bool NamesEeg(TextRow row) => row.Width > 1 && row.Cells.Any(ChannelNames.IsEeg);

        List<TextRow> body = head.Rows[(head.Rows.Count / 2)..];
        return head.Rows.Take(MostTitleRows).Any(IsTag)
            || FindHeader(head) is not null
            || (2 * body.Count(NamesStage) >= Math.Max(1, body.Count) && !head.Rows.Exists(NamesEeg));
    }

    /// <summary>
    /// Whether it is bare numbers that suit a scoring. They may also be a signal, such as a flat one.
    /// </summary>
    public static bool MayMatch(TextHead head)
    {
        static bool IsStage(TextRow row) =>
            row.Width == 1 && (ScoringDraft.Code(row[0]) is >= -2 and <= 9 || StageNames.TryParse(row[0], out _));

        return (head.Rows.Count > 0 && head.Rows[(head.Rows.Count / 2)..].TrueForAll(IsStage))
            || new ColumnGuess(head, head.Rows).AreNumbersScoring();
    }

    public static Scoring Read(TextHead head, ScoringOptions options)
    {
        if (WaveletTable.Matches(head))
        {
            return WaveletTable.Read(head.Path, options).Scoring
                ?? throw Refusal.Of(head.Path, "the wavelet table has no stage column. Give a file with scoring.");
        }

        (TextRow Row, EventColumns Columns)? header = FindHeader(head);
        int firstLine = header?.Row.Line + 1 ?? head.Rows.Find(row => IsData(head, row))?.Line ?? int.MaxValue;
        string preamble = head.Preamble(firstLine);
        bool isDreams = DreamsHypnogram().IsMatch(preamble);
        bool isElan = preamble.Contains("epoch_list", StringComparison.OrdinalIgnoreCase);
        Match marks = DreamsMarks().Match(preamble);
        List<TextRow> rows =
            head.ReadAll().FindAll(row => row.Line >= firstLine && !row.Cells.SequenceEqual(header?.Row.Cells ?? []));
        string[] keys = [.. header?.Row.Cells.Select(ColumnName.Key) ?? []];
        var guess = new ColumnGuess(head, rows);
        EventColumns columns = header is { } named ? guess.Refine(named.Columns, Array.IndexOf(keys, "value"))
            : marks.Success ? new() { Start = new(0), Duration = new(1) }
            : guess.WithoutHeader();

        string format = columns.Stage >= 0 && columns.Label < 0 ? "hypnogram" : "event table";
        var draft = new ScoringDraft(head.Path, format, options)
        {
            Codes = isDreams ? StageCodes.Dreams
                : isElan ? StageCodes.RechtschaffenKales
                : StageCodes.FromLegend(preamble),
        };
        if (header is null && !marks.Success && rows[0].Width > 1)
        {
            draft.Notices.Add(Notice.Announcement(head.Path,
                $"it has no header, and its columns are read as {columns.Order()}. Add a header if that is wrong."));
        }

        bool holdsSpindles = marks.Success || keys.Contains("frequencyhz");
        draft.Format = isDreams ? "DREAMS hypnogram"
            : marks.Success ? "DREAMS marks"
            : holdsSpindles ? "spindle table"
            : preamble.Contains("RemLogic", StringComparison.OrdinalIgnoreCase) ? "RemLogic export"
            : keys is ["onset", "duration", ..] && head.Delimiter == '\t' ? "BIDS events"
            : draft.Format;
        new EventTable(head, columns, draft)
        {
            Date = RecordingDate(preamble),
            EpochSeconds = isDreams ? DreamsEpochSeconds : StatedEpochSeconds(preamble),
            KnownLabel = holdsSpindles ? ScoredEvent.SpindleLabel : keys is ["times"] ? "alert" : null,
        }.Read(rows);
        return draft.Finish();
    }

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
        || (row.Width > 2 && head.IsNumber(row[1]) && head.IsNumber(row[2]));

    private static double? StatedEpochSeconds(string preamble) =>
        EpochLength().Match(preamble) is not { Success: true } match ? null
        : NumberText.TryParse(match.Groups["seconds"].Value.Replace(',', '.'), '.', out double seconds) ? seconds
        : 1;

    /// <summary>RemLogic writes the day first. Alignment falls back on the time of day if that is wrong.</summary>
    private static DateTime? RecordingDate(string preamble) => DateTime.TryParseExact(
        DateLine().Match(preamble).Groups[1].Value, ["d/M/yyyy", "d.M.yyyy", "yyyy-M-d"], CultureInfo.InvariantCulture,
        DateTimeStyles.None, out DateTime date) && date.Year is >= 1900 and < 2200 ? date : null;

    [GeneratedRegex(@"^\[Hypnogram\]", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex DreamsHypnogram();

    [GeneratedRegex(@"^\[\w*Spindles?/", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex DreamsMarks();

    [GeneratedRegex(@"(time_base|epoch[ _]?(length|duration|seconds)\w*)[^0-9\n]{1,8}(?<seconds>[0-9]+([.,][0-9]+)?)"
        + @"|\b(per|every) ((?<seconds>[0-9]+([.,][0-9]+)?) ?s(ec(onds?)?)?|second)\b", RegexOptions.IgnoreCase)]
    private static partial Regex EpochLength();

    [GeneratedRegex(@"Recording[ _]Date:?\s*(\S+)", RegexOptions.IgnoreCase)]
    private static partial Regex DateLine();
}

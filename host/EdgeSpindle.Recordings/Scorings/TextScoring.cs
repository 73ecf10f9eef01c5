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
            || (2 * body.Count(NamesStage) > body.Count && !head.Rows.Exists(NamesEeg));
    }

    /// <summary>Whether it is one column of single digits and stages, which a flat signal may also be.</summary>
    public static bool MayBeStageCodes(TextHead head) => head.Rows.Count > 0
        && head.Rows[(head.Rows.Count / 2)..].TrueForAll(row => row.Width == 1
            && (ScoringDraft.Code(row[0]) is >= -2 and <= 9 || StageNames.TryParse(row[0], out _)));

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
        EventColumns columns = header?.Columns
            ?? (marks.Success ? new() { Start = new(0), Duration = new(1) } : GuessColumns(head, rows));

        string format = columns.Stage >= 0 && columns.Label < 0 ? "hypnogram" : "event table";
        var draft = new ScoringDraft(head.Path, format, options)
        {
            Codes = isDreams ? StageCodes.Dreams
                : isElan ? StageCodes.RechtschaffenKales
                : StageCodes.FromLegend(preamble),
        };
        string[] keys = [.. header?.Row.Cells.Select(ColumnName.Key) ?? []];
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
            HoldsSpindles = holdsSpindles,
        }.Read(rows);
        return draft.Finish();
    }

    /// <summary>Of the rows above the data, the last that names the columns of a scoring.</summary>
    private static (TextRow Row, EventColumns Columns)? FindHeader(TextHead head) => head.Rows.Take(MostTitleRows)
        .TakeWhile(row => row.Width < 2 || !IsData(head, row))
        .Where(row => !DreamsHypnogram().IsMatch(row.Text) && !IsData(head, row)
            && (row.Width > 1 || head.Rows[^1].Width == 1))
        .Select(row => EventColumns.FromHeader(row) is { } columns ? (row, columns) : ((TextRow, EventColumns)?)null)
        .LastOrDefault(found => found is not null);

    /// <summary>A row that starts with a stage, or with a time that is not just a title's date.</summary>
    private static bool IsData(TextHead head, TextRow row) =>
        (StageNames.TryParse(row[0], out _) && !row[0].StartsWith("SLEEP-", StringComparison.OrdinalIgnoreCase))
        || head.IsNumber(row[0])
        || (row.Width > 1 && ClockText.TryParse(row[0], out _, out _))
        || (row.Width > 2 && head.IsNumber(row[1]) && head.IsNumber(row[2]));

    /// <summary>The columns of a table without a header, from what they hold.</summary>
    private static EventColumns GuessColumns(TextHead head, List<TextRow> rows)
    {
        double[] Column(int index) =>
            [.. rows.Select(row => head.TryNumber(row[index], out double value) ? value : double.NaN)];
        static IEnumerable<double> Steps(double[] values) => values.Zip(values.Skip(1), (a, b) => b - a);
        bool IsTime(string cell) => head.IsNumber(cell) || ClockText.TryParse(cell, out _, out _);

        // A list of stages never has a number that is no stage code, and a signal nearly always does.
        TextRow first = rows.Count > 0 ? rows[0] : new TextRow(0, []);
        double[] left = Column(0), right = Column(1);
        bool counts = left is [0 or 1, _, ..] && Steps(left).All(step => step == 1);
        bool secondIsEnd = right.Zip(left).All(pair => pair.First > pair.Second) && Steps(right).All(step => step > 0);
        bool secondIsCode = rows.Count > 2 && rows.TrueForAll(row => ScoringDraft.Code(row[1]) is not null)
            && Steps(left).All(step => step == 30);
        return (first.Width, IsTime(first[0]), IsTime(first[1])) switch
        {
            (1, _, _) when rows.TrueForAll(row => !head.IsNumber(row[0]) || ScoringDraft.Code(row[0]) is not null) =>
                new() { Stage = 0 },
            (2, true, _) when counts => new() { Epoch = 0, Stage = 1 },
            (2, true, true) when secondIsCode => new() { Start = new(0), Stage = 1 },
            (2, true, false) => new() { Start = new(0), Label = 1 },
            (2, false, true) when right[0] is 0 or double.NaN => new() { Stage = 0, Start = new(1) },
            (2, false, true) when Steps(right).All(step => step > 0) => new() { Stage = 0, End = new(1) },
            (2, false, true) => new() { Stage = 0, Duration = new(1) },
            (2 or 3, true, true) when left.All(start => !(start < 0)) && right.All(length => !(length < 0)) => new()
            {
                Start = new(0),
                End = secondIsEnd || double.IsNaN(right[0]) ? new(1) : TimeColumn.Absent,
                Duration = new(1),
                Label = first.Width == 3 && !head.IsNumber(first[2]) ? 2 : -1,
                Stage = first.Width == 3 && head.IsNumber(first[2]) ? 2 : -1,
            },
            _ => throw Refusal.Of(head.Path, "it is not recognised as a scoring. Give one stage on each line, or a "
                + "table with the columns onset, duration and label."),
        };
    }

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

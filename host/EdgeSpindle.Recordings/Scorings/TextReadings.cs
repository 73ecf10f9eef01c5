namespace EdgeSpindle.Recordings;

/// <summary>Picks the likelier of a table's two readings, and keeps the other for the recording to judge.</summary>
internal static class TextReadings
{
    private const double HalfDaySeconds = ClockText.DaySeconds / 2;

    /// <summary>Reads the table with these columns, with h:mm:ss elapsed or not, and without its first rows.</summary>
    public delegate Scoring Builder(EventColumns columns, bool isElapsed, int skipped = 0);

    /// <param name="head">The file.</param>
    /// <param name="rows">Its data.</param>
    /// <param name="columns">What they seem to hold.</param>
    /// <param name="hasHeader">Whether a header names the columns.</param>
    /// <param name="options">The user's.</param>
    /// <param name="build">Makes one reading.</param>
    /// <param name="isClock">Whether the file's titles show that it goes by the clock.</param>
    public static Scoring Of(TextHead head, List<TextRow> rows, EventColumns columns, bool hasHeader,
        ScoringOptions options, Builder build, bool isClock)
    {
        string firstTime = rows is [TextRow first, ..] ? first[columns.Start.Index] : "";
        if (!head.IsNumber(firstTime) && ClockText.TryParse(firstTime, out double seconds, out DateTime? date))
        {
            double[] times = [.. rows.SelectMany(row => new[] { row[columns.Start.Index], row[columns.End.Index] })
                .Select(cell => ClockText.TryParse(cell, out double time, out _) ? time : double.NaN)
                .Where(double.IsFinite)];
            bool countsFromZero = RowTimes.ZeroDate(date) is not null;
            if (!countsFromZero && (isClock || firstTime.Any(char.IsLetter) || firstTime.Trim().Contains(' ')
                || times.Zip(times.Skip(1)).Any(pair => pair.Second < pair.First - HalfDaySeconds)))
            {
                return build(columns, isElapsed: false);
            }

            // An offset says where a scoring starts, and a first mark is no start.
            Scoring byClock = build(columns, isElapsed: false);
            bool isElapsed = seconds < HalfDaySeconds && (countsFromZero || columns.IsElapsed || seconds == 0
                || (options.OffsetSeconds is not null && byClock.Stages.Count == 0 && seconds < 3600));
            Scoring elapsed = build(columns, isElapsed: true);
            return isElapsed
                ? With(elapsed, new(byClock, "elapsed time", "clock time"))
                : With(byClock, new(elapsed, "clock time", "elapsed time"));
        }

        Scoring scoring = build(columns, isElapsed: true);
        var guess = new ColumnGuess(head, rows);
        if (!columns.Start.Exists && columns.End.Exists != columns.Duration.Exists && rows.Count < 8
            && (guess.Rises(columns.End) || guess.Rises(columns.Duration)))
        {
            // A few durations may rise by chance.
            string[] ways = columns.End.Exists ? ["end times", "durations"] : ["durations", "end times"];
            return With(scoring, new(build(columns.WithEndsAndDurationsSwapped(), true), ways[0], ways[1])
            {
                Remedy = "To settle it, add a column 'onset'.",
            });
        }

        return !hasHeader && rows is [{ Width: 1, Cells: ["0", ..] }, _, ..]
            ? With(scoring, new(build(columns, true, skipped: 1), "stages alone", "stages under a header '0'")
            {
                IsRemote = true,
            })
            : scoring;
    }

    private static Scoring With(Scoring scoring, RivalReading rival)
    {
        scoring.Rival = rival;
        return scoring;
    }
}

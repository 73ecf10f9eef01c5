namespace EdgeSpindle.Recordings;

/// <summary>Turns the time cells of a scoring table into seconds, row after row.</summary>
/// <param name="head">The file.</param>
/// <param name="columns">Which cells are times.</param>
/// <param name="isElapsed">Whether h:mm:ss counts from the recording's start, and not from midnight.</param>
internal sealed class RowTimes(TextHead head, EventColumns columns, bool isElapsed)
{
    private (double Clock, DateTime? Date)? _last;
    private double _elapsed;
    private double _previousEnd;

    /// <summary>The date for clock times that come without one.</summary>
    public DateTime? Date { get; init; }

    /// <summary>The clock time of second 0: the first row's, unless it is given.</summary>
    public DateTime? Start
    {
        get;
        set
        {
            field = value;
            _last ??= value is { } start ? (start.TimeOfDay.TotalSeconds, null) : null;
        }
    }

    /// <summary>Programs that must write a duration as a date count it from one of these.</summary>
    public static DateTime? ZeroDate(DateTime? date) =>
        date is ({ Year: 1970 or 1900, Month: 1, Day: <= Limits.MaxDays } or { Year: 2000, DayOfYear: 1 }) and var day
            ? new DateTime(day.Year, 1, 1)
            : null;

    public (double Start, double Duration) Next(TextRow row)
    {
        double start = columns.Start.Exists ? Moment(row, columns.Start) : _previousEnd;
        string end = row[columns.End.Index];

        // Luna writes +30 for an end that is a duration, and dots for none.
        double duration = end is ['+', ..] && row[columns.Start.Index] is not ['+', ..]
            ? Length(row, end[1..], columns.End)
            : NumberText.IsMissing(end.Trim('.')) ? Length(row, row[columns.Duration.Index], columns.Duration)
            : Moment(row, columns.End) - start;
        _previousEnd = start + duration;
        return duration >= 0
            ? (start, duration)
            : throw Refusal.At(head.Path, row.Line, "the event ends before it starts. Correct the row.");
    }

    private double Length(TextRow row, string cell, TimeColumn column) => NumberText.IsMissing(cell) ? 0
        : head.TryNumber(cell, out double units) ? units * column.UnitSeconds
        : ClockText.TryParse(cell, out double seconds, out _) ? seconds
        : Span(cell) ?? throw NotATime(row, cell);

    /// <summary>What can only be elapsed time: Luna's 0+1:02:03, and pandas' "0 days 01:02:03".</summary>
    private static double? Span(string cell) =>
        cell.Split([" days ", " day ", "+"], default(StringSplitOptions)) is [string first, string rest]
        && byte.TryParse(first, out byte days) && ClockText.TryParse(rest, out double seconds, out _)
            ? (days * ClockText.DaySeconds) + seconds
            : null;

    private double Moment(TextRow row, TimeColumn column)
    {
        string cell = row[column.Index];
        if (head.TryNumber(cell, out double units))
        {
            return units * column.UnitSeconds;
        }

        if (Span(cell) is { } seconds)
        {
            return seconds;
        }

        // Luna's e:3 is the third epoch.
        if (cell is ['e', ':', .. string number] && int.TryParse(number, out int epoch))
        {
            return (epoch - (column == columns.Start ? 1.0 : 0)) * Core.Sampling.EpochSeconds;
        }

        if (!ClockText.TryParse(cell, out double clock, out DateTime? date))
        {
            throw NotATime(row, cell);
        }

        if (isElapsed)
        {
            return clock + ((date - ZeroDate(date))?.TotalSeconds ?? 0);
        }

        Start ??= ClockText.On(date ?? Date, clock);
        (double lastClock, DateTime? lastDate) = _last!.Value;
        _elapsed += date - lastDate is { Days: not 0 } days
            ? days.TotalSeconds + clock - lastClock
            : ClockText.Step(lastClock, clock);
        _last = (clock, date);
        return _elapsed;
    }

    private InvalidDataException NotATime(TextRow row, string cell) =>
        Refusal.At(head.Path, row.Line, $"{Refusal.Quote(cell)} is not a time. Write seconds or hh:mm:ss.");
}

using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Reads the rows of a scoring table once it is known which column holds what.</summary>
internal sealed class EventTable(TextHead head, EventColumns columns, ScoringDraft draft)
{
    // A table with a stage column lists epochs, unless its rows are as short as spindles.
    private const double ShortestStageSeconds = 4;

    private double? _lastClock;
    private double _elapsed;

    /// <summary>The date for clock times that come without one.</summary>
    public DateTime? Date { get; init; }

    /// <summary>The epoch length that the file states.</summary>
    public double? EpochSeconds { get; init; }

    /// <summary>What rows without a label are, if the format says.</summary>
    public string? KnownLabel { get; init; }

    public void Read(List<TextRow> rows)
    {
        if (!columns.Start.Exists && !columns.End.Exists && !columns.Duration.Exists)
        {
            draft.AddEpochs(EpochCells(rows), EpochSeconds);
            return;
        }

        var times = new List<(double Start, double Duration)>(rows.Count);
        foreach (TextRow row in rows)
        {
            times.Add(Times(row, times is [.., var previous] ? previous.Start + previous.Duration : 0));
        }

        bool labelsNameStages = rows.Exists(row => StageNames.TryParse(row[columns.Label], out _));
        bool isHypnogram = columns.Stage >= 0 && !labelsNameStages && KnownLabel is null && AreEpochs(times);
        if (isHypnogram)
        {
            SleepStage[] stages = draft.Decode([.. rows.Select(row => (row[columns.Stage], row.Line))]);
            foreach (((double start, double duration), SleepStage stage) in times.Zip(stages))
            {
                draft.AddStage(start, duration, stage);
            }
        }
        else if (columns.Label < 0 && KnownLabel is null && rows.Count > 0)
        {
            draft.Notices.Add(Notice.Announcement(draft.Path, "its marks have no labels, and are read as spindles."));
        }

        foreach ((TextRow row, (double start, double duration)) in rows.Zip(times))
        {
            string label = columns.Label < 0 ? KnownLabel ?? ScoredEvent.SpindleLabel : row[columns.Label];
            if (!isHypnogram || (columns.Label >= 0 && !NumberText.IsMissing(label)))
            {
                draft.AddAnnotation(start, duration, label.Length > 0 ? label : "unlabelled");
            }
        }
    }

    private static bool AreEpochs(List<(double Start, double Duration)> times) =>
        2 * times.Count(time => time.Duration is 0 or >= ShortestStageSeconds) >= times.Count
        || (times.Count > 1 && times.Zip(times.Skip(1))
            .All(pair => Math.Abs(pair.First.Start + pair.First.Duration - pair.Second.Start) < 1e-3));

    /// <summary>
    /// One cell for each epoch. Numbers count from 1 unless there is an epoch 0; skipped ones are unscored.
    /// </summary>
    private (string Text, int Line)[] EpochCells(List<TextRow> rows)
    {
        if (columns.Epoch < 0 || rows.Count == 0)
        {
            return [.. rows.Select(row => (row[columns.Stage], row.Line))];
        }

        int Number(TextRow row) =>
            head.TryNumber(row[columns.Epoch], out double n) && double.IsInteger(n) && n is >= 0 and <= Limits.MaxRows
                ? (int)n
                : throw Refusal.At(draft.Path, row.Line,
                    $"{Refusal.Quote(row[columns.Epoch])} is not the number of an epoch. Correct the row.");
        int[] epochs = [.. rows.Select(Number)];
        int first = Math.Min(1, epochs.Min());
        var cells = new (string Text, int Line)[epochs.Max() - first + 1];
        Array.Fill(cells, ("?", 0));
        foreach ((TextRow row, int epoch) in rows.Zip(epochs))
        {
            cells[epoch - first] = cells[epoch - first].Line == 0
                ? (row[columns.Stage], row.Line)
                : throw Refusal.At(
                    draft.Path, row.Line, $"epoch {epoch} is listed twice. Keep one night in each file.");
        }

        return cells;
    }

    private (double Start, double Duration) Times(TextRow row, double previousEnd)
    {
        double start = columns.Start.Exists ? Moment(row, columns.Start) : previousEnd;
        string length = row[columns.Duration.Index];
        double duration = !NumberText.IsMissing(row[columns.End.Index]) ? Moment(row, columns.End) - start
            : NumberText.IsMissing(length) ? 0
            : head.TryNumber(length, out double units) ? units * columns.Duration.UnitSeconds
            : ClockText.TryParse(length, out double seconds, out _) ? seconds
            : throw NotATime(row, length);
        return duration >= 0
            ? (start, duration)
            : throw Refusal.At(draft.Path, row.Line, "the event ends before it starts. Correct the row.");
    }

    /// <summary>Seconds from the start of the scoring, which for clock times is the first row's.</summary>
    private double Moment(TextRow row, TimeColumn column)
    {
        string cell = row[column.Index];
        if (head.TryNumber(cell, out double units))
        {
            return units * column.UnitSeconds;
        }

        if (!ClockText.TryParse(cell, out double clock, out DateTime? date))
        {
            throw NotATime(row, cell);
        }

        if (columns.IsElapsed && date is null)
        {
            return clock;
        }

        if (_lastClock is null && (clock > 0 || (date ?? Date) is not null))
        {
            draft.Start = ClockText.On(date ?? Date, clock);
        }

        _elapsed += ClockText.Step(_lastClock ?? clock, clock);
        _lastClock = clock;
        return _elapsed;
    }

    private InvalidDataException NotATime(TextRow row, string cell) =>
        Refusal.At(draft.Path, row.Line, $"{Refusal.Quote(cell)} is not a time. Write seconds or hh:mm:ss.");
}

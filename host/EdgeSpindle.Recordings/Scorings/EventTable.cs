using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Reads the rows of a scoring table once it is known which column holds what.</summary>
internal sealed class EventTable(TextHead head, EventColumns columns, ScoringDraft draft)
{
    // A table with a stage column lists epochs, unless its rows are as short as spindles.
    private const double ShortestStageSeconds = 4;

    /// <summary>The epoch length that the file states.</summary>
    public double? EpochSeconds { get; init; }

    /// <summary>What rows without a label are, if the format says.</summary>
    public string? KnownLabel { get; init; }

    public void Read(List<TextRow> rows, RowTimes clock)
    {
        if (!columns.Start.Exists && !columns.End.Exists && !columns.Duration.Exists)
        {
            draft.AddEpochs(EpochCells(rows), EpochSeconds);
            return;
        }

        bool hasOwnStart = clock.Start is not null;
        List<(double Start, double Duration)> times = rows.ConvertAll(clock.Next);
        (draft.Start, draft.StartsAtFirstRow) = (clock.Start, clock.Start is not null && !hasOwnStart);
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
}

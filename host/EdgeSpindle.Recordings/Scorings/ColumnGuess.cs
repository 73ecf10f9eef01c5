using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Tells the columns of a scoring by what they hold, where its header is missing or says too little.</summary>
internal sealed class ColumnGuess(TextHead head, List<TextRow> rows)
{
    private const double ShortestEpochSeconds = 20;
    private const int MostColumns = 8;

    private int Width => rows.Count > 0 ? rows[0].Width : 0;

    /// <summary>Whether columns of numbers look like marks or stages, and not like times and samples.</summary>
    public bool AreNumbersScoring()
    {
        if (rows.Count < 2 || Width is < 2 or > MostColumns
            || !rows.TrueForAll(row => row.Width == Width && row.Cells[..Width].All(IsTime)))
        {
            return false;
        }

        double[] steps = [.. Steps(0).Order()];
        bool areStages = AreStages(0)
            && (Column(1).All(x => x is >= ShortestEpochSeconds or (>= 0 and <= 1)) || AreStages(1));
        return areStages || AreStagesAndEnds() || (Counts() && AreStages(1) && Steps(1).Average(Math.Abs) < 1)
            || (Width <= 3 && steps[0] > 0 && steps[steps.Length / 2] > 2 && Column(1).All(x => x >= 0)
                && (steps[0] >= ShortestEpochSeconds || steps[steps.Length * 3 / 4] > 2 * steps[steps.Length / 4]
                    || Column(1).All(length => length is > 0 and < 4)));
    }

    /// <summary>The rows without a first column that only numbers them, before times that are far apart.</summary>
    public List<TextRow> WithoutRowNumbers() =>
        Width > 2 && rows.Count > 2 && Counts() && 2 * Steps(1).Count(step => step > 1.5) > rows.Count
            ? rows.ConvertAll(row => row with { Cells = row.Cells[1..] })
            : rows;

    /// <summary>Whether the rows are words beside times that lie too far apart for samples.</summary>
    public bool AreLabelledTimes() => Width is > 1 and <= MostColumns
        && rows[0].Cells.Any(cell => !IsTime(cell) && cell != "")
        && TimeColumns() is [int first, ..] and { Length: <= 3 }
        && 2 * Steps(first).Count(step => Math.Abs(step) > 1.5) >= rows.Count - 1 && rows.Count > 1;

    /// <summary>Whether a column of times advances as fast as the samples of a signal.</summary>
    public bool AreSampleTimes(TimeColumn times) =>
        2 * Steps(times.Index).Count(step => step * times.UnitSeconds is > 0 and < 1.5 / Limits.MinRateHz) > rows.Count;

    /// <summary>Whether every value of a column is larger than the one before.</summary>
    public bool Rises(TimeColumn column) =>
        column.Exists && rows.Count > 1 && Steps(column.Index).All(step => step > 0);

    /// <summary>
    /// Whether a row of numbers is unlike those below it: the names that pandas gives unnamed columns, or a count.
    /// </summary>
    public bool IsNumberedHeader(TextRow row)
    {
        bool isOverWords = Enumerable.Range(0, row.Width).Any(column => head.IsNumber(row[column])
            && rows.Count > 0 && !rows.Exists(below => IsTime(below[column])));
        return row.Width == 1
            ? isOverWords || (rows.Count > 2 && head.TryNumber(row[0], out double count) && count > 9 && AreStages(0))
            : row.Cells[..row.Width].SkipWhile(cell => cell == "").Index().All(cell => cell.Item == $"{cell.Index}")
                && (isOverWords || (Column(0) is [0, ..] && Rises(new(0))));
    }

    /// <summary>Another column that holds stages too, as a second scorer's does; else -1.</summary>
    public int SecondStages(int first) => Enumerable.Range(0, Math.Min(Width, MostColumns)).FirstOrDefault(
        column => column != first && AreStages(column) && rows.DistinctBy(row => row[column]).Count() > 2
            && rows.DistinctBy(row => (row[first], row[column])).Count() > rows.DistinctBy(row => row[first]).Count(),
        -1);

    /// <summary>Checks a header against the rows below it.</summary>
    public EventColumns Refine(EventColumns columns, int valueColumn)
    {
        // Durations do not keep growing: these are the times at which the rows end.
        if (!columns.End.Exists && rows.Count >= 4 && Rises(columns.Duration)
            && (!columns.Start.Exists || AreEnds(columns.Start.Index, columns.Duration.Index)))
        {
            return columns.WithEndsAndDurationsSwapped();
        }

        // Nor do ends fall.
        if (columns is { Start.Exists: false, Duration.Exists: false }
            && Steps(columns.End.Index).Count(step => step < 0) > rows.Count / 5
            && head.IsNumber(rows[0][columns.End.Index]))
        {
            return columns.WithEndsAndDurationsSwapped();
        }

        if (columns.Stage >= 0 || rows.Count == 0
            || !Column(columns.Duration.Index).All(length => length >= ShortestEpochSeconds))
        {
            return columns;
        }

        // BIDS files put numeric stages under trial_type, or under value beside a type that says "stage".
        bool SaysStage(TextRow row) => row[columns.Label].Contains("stage", StringComparison.OrdinalIgnoreCase)
            && !StageNames.TryParse(row[columns.Label], out _);
        int stage = rows.TrueForAll(SaysStage) ? valueColumn : columns.Label;
        return AreCodes(stage) ? columns with { Stage = stage, Label = -1 } : columns;
    }

    public EventColumns WithoutHeader() => Width switch
    {
        // A list of stages never has a number that is no stage code, and a signal nearly always does.
        1 when rows.TrueForAll(row => !head.IsNumber(row[0]) || ScoringDraft.Code(row[0]) is not null) =>
            new() { Stage = 0 },
        <= 1 or > MostColumns => null,
        _ when Counts() && (Width == 2 || (AreStages(1) && WordColumn() <= 1)) => new() { Epoch = 0, Stage = 1 },
        _ when Column(0).All(flag => flag is 0 or 1) && AreStages(0) && AreStages(1)
            && rows.DistinctBy(row => row[1]).Count() > 2 => new() { Stage = 1 },
        _ when AreStages(0) || AreStagesAndEnds() || (Width == 2 && WordColumn() == 0) => AfterStage(),
        _ when IsTime(rows[0][0]) && AreStages(1) && (WordColumn() == 1 || (WordColumn() < 0 && AreEpochStarts())) =>
            new() { Start = new(0), Stage = 1 },
        _ => Marks(),
    } ?? throw Refusal.Of(head.Path, "it is not recognised as a scoring. Give one stage on each line, or a table "
        + "with the columns onset, duration and label.");

    /// <summary>What follows a stage: its times, or flags and codes that say nothing of time.</summary>
    private EventColumns? AfterStage()
    {
        int[] times = [.. TimeColumns().Where(column => column > 0 && !Column(column).All(x => x is >= -2 and < 10))];
        if (times is not [int first, ..])
        {
            // Small numbers that neither flag nor repeat the stage may count epochs or minutes.
            bool areIdle = TimeColumns().All(column => column == 0 || Column(column).All(x => x is 0 or 1)
                || !Column(column).All(x => x >= 1) || AreCodes(0)
                || rows.DistinctBy(row => (row[0], row[column])).Count() < rows.Count);
            return areIdle ? new() { Stage = 0 } : throw Refusal.Of(head.Path, "the numbers beside its stages may be "
                + "codes, epochs or minutes. Add a header such as 'stage,duration (min)' or 'stage,code'.");
        }

        return times.Length > 1 ? Marks(times, label: 0)
            : Column(first)[0] == 0 || !head.IsNumber(rows[0][first]) ? new() { Stage = 0, Start = new(first) }
            : Steps(first).All(step => step > 0) ? new() { Stage = 0, End = new(first) }
            : new() { Stage = 0, Duration = new(first) };
    }

    private EventColumns? Marks()
    {
        int[] times = TimeColumns();
        return times switch
        {
            [] => null,
            [int start] => WordColumn() >= 0 ? new() { Start = new(start), Label = WordColumn() } : null,
            _ when WordColumn() >= 0 => Marks(times, WordColumn()),
            _ => Width > 3 ? null : Marks(times, label: times.Length == 3 ? 2 : -1),
        };
    }

    private EventColumns? Marks(int[] times, int label)
    {
        bool isEnd = AreEnds(times[0], times[1]) || rows[0][times[1]] is ['+' or '.' or 'e', ..];
        bool isCode = label >= 0 && head.IsNumber(rows[0][label]);
        return Column(times[0]).Concat(Column(times[1])).Any(time => time < 0) ? null : new()
        {
            Start = new(times[0]),
            End = isEnd ? new(times[1]) : TimeColumn.Absent,
            Duration = isEnd ? TimeColumn.Absent : new(times[1]),
            Label = isCode ? -1 : label,
            Stage = isCode ? label : -1,
        };
    }

    private bool AreEnds(int start, int other) =>
        (rows.Count == 1 || Steps(other).Any(step => step != 0)) && Column(other).Zip(Column(start)).All(pair =>
            head.IsNumber(rows[0][other]) ? pair.First >= pair.Second : ClockText.Step(pair.Second, pair.First) >= 0);

    private bool Counts() => Column(0) is [0 or 1, _, ..] && Steps(0).All(step => step == 1);

    private bool AreEpochStarts() => rows.Count > 2
        && Steps(0).All(step => step != 0 && Math.IEEERemainder(step, Sampling.EpochSeconds) == 0)
        && (Steps(0).All(step => step == Sampling.EpochSeconds) || Column(1).Distinct().Count() > 2
            || Column(1).Contains(0));

    private bool AreStagesAndEnds() => Width == 2 && AreCodes(0) && Column(0).All(code => code <= 9)
        && Column(1)[0] >= ShortestEpochSeconds && Steps(1).All(step => step >= ShortestEpochSeconds);

    /// <summary>Mostly names of stages, or else small codes of which some recur, as no two onsets do.</summary>
    private bool AreStages(int column) => AreCodes(column)
        ? Column(column).All(code => code <= 9) && (column > 0 || Column(column).Distinct().Count() < rows.Count)
        : 2 * rows.Count(row => StageNames.IsName(row[column])) > rows.Count
            && rows.TrueForAll(row => StageNames.TryParseInColumn(row[column], out _)
                || ScoringDraft.Code(row[column]) is not null || Width == 2 && column == 0);

    private bool AreCodes(int column) => rows.TrueForAll(row => ScoringDraft.Code(row[column]) is not null);

    private bool IsTime(string cell) => head.IsNumber(cell) || ClockText.TryParse(cell, out _, out _)
        || cell is ['e', ':', _, ..] or ['0', '+', _, ..] or "...";

    private int[] TimeColumns() => [.. Enumerable.Range(0, Width).Where(column => IsTime(rows[0][column]))];

    /// <summary>The column of words that names most stages, or else the first; -1 without one.</summary>
    private int WordColumn() => Enumerable.Range(0, Width)
        .Where(column => !IsTime(rows[0][column]) && rows[0][column].Any(c => char.IsLetter(c) || c == '?')
            && !ChannelLabel.IsEeg(rows[0][column]))
        .OrderByDescending(column => rows.Count(row => StageNames.IsName(row[column]))).FirstOrDefault(-1);

    private double[] Column(int index) => [.. rows.Select(row => head.TryNumber(row[index], out double value)
        || ClockText.TryParse(row[index], out value, out _) ? value : double.NaN)];

    private IEnumerable<double> Steps(int column)
    {
        double[] values = Column(column);
        return values.Zip(values.Skip(1), (a, b) => b - a);
    }
}

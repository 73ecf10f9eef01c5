using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Tells the columns of a scoring by what they hold, where its header is missing or says too little.</summary>
internal sealed class ColumnGuess(TextHead head, List<TextRow> rows)
{
    private const double ShortestEpochSeconds = 20;

    /// <summary>Whether two columns of numbers look like marks or stages, and not like times and samples.</summary>
    public bool AreNumbersScoring()
    {
        if (rows.Count < 2 || !rows.TrueForAll(row => row.Width == 2 && row.Cells[..2].All(head.IsNumber)))
        {
            return false;
        }

        double[] steps = [.. Steps(0).Order()];
        return AreStagesAndEnds() || (steps[0] > 0 && steps[steps.Length / 2] > 2 && Column(1).All(x => x >= 0)
            && (steps[0] >= ShortestEpochSeconds || steps[steps.Length * 3 / 4] > 2 * steps[steps.Length / 4]));
    }

    /// <summary>Whether a column of times advances as fast as the samples of a signal.</summary>
    public bool AreSampleTimes(TimeColumn times) =>
        2 * Steps(times.Index).Count(step => step * times.UnitSeconds is > 0 and < 1.5 / Limits.MinRateHz) > rows.Count;

    /// <summary>
    /// BIDS files put numeric stages under trial_type, or under value beside a type that says "stage".
    /// </summary>
    public EventColumns Refine(EventColumns columns, int valueColumn)
    {
        if (columns.Stage >= 0 || rows.Count == 0
            || !Column(columns.Duration.Index).All(length => length >= ShortestEpochSeconds))
        {
            return columns;
        }

        bool SaysStage(TextRow row) => row[columns.Label].Contains("stage", StringComparison.OrdinalIgnoreCase)
            && !StageNames.TryParse(row[columns.Label], out _);
        int stage = rows.TrueForAll(SaysStage) ? valueColumn : columns.Label;
        return AreCodes(stage) ? columns with { Stage = stage, Label = -1 } : columns;
    }

    public EventColumns WithoutHeader()
    {
        TextRow first = rows.Count > 0 ? rows[0] : new TextRow(0, []);
        double[] left = Column(0), right = Column(1);
        bool counts = left is [0 or 1, _, ..] && Steps(0).All(step => step == 1);
        bool secondRises = Steps(1).All(step => step > 0);
        bool secondIsEnd = secondRises && right.Zip(left).All(pair => pair.First > pair.Second);
        bool secondIsStage = rows.TrueForAll(row => StageNames.TryParseInColumn(row[1], out _))
            || (rows.Count > 2 && AreCodes(1) && Steps(0).All(step => step == Sampling.EpochSeconds));
        return (first.Width, IsTime(first[0]), IsTime(first[1])) switch
        {
            // A list of stages never has a number that is no stage code, and a signal nearly always does.
            (1, _, _) when rows.TrueForAll(row => !head.IsNumber(row[0]) || ScoringDraft.Code(row[0]) is not null) =>
                new() { Stage = 0 },
            (2, true, _) when counts => new() { Epoch = 0, Stage = 1 },
            (2, true, _) when secondIsStage => new() { Start = new(0), Stage = 1 },
            (2, true, true) when AreStagesAndEnds() => new() { Stage = 0, End = new(1) },
            (2, true, false) => new() { Start = new(0), Label = 1 },
            (2, false, true) when right[0] is 0 or double.NaN => new() { Stage = 0, Start = new(1) },
            (2, false, true) when secondRises => new() { Stage = 0, End = new(1) },
            (2, false, true) => new() { Stage = 0, Duration = new(1) },
            (2 or 3, true, true) when !left.Concat(right).Any(time => time < 0) => new()
            {
                Start = new(0),
                End = secondIsEnd || double.IsNaN(right[0]) ? new(1) : TimeColumn.Absent,
                Duration = secondIsEnd || double.IsNaN(right[0]) ? TimeColumn.Absent : new(1),
                Label = first.Width == 3 && !head.IsNumber(first[2]) ? 2 : -1,
                Stage = first.Width == 3 && head.IsNumber(first[2]) ? 2 : -1,
            },
            _ => throw Refusal.Of(head.Path, "it is not recognised as a scoring. Give one stage on each line, or a "
                + "table with the columns onset, duration and label."),
        };
    }

    private bool AreStagesAndEnds() => AreCodes(0) && Column(0).All(code => code <= 9)
        && Column(1)[0] >= ShortestEpochSeconds && Steps(1).All(step => step >= ShortestEpochSeconds);

    private bool AreCodes(int column) => rows.TrueForAll(row => ScoringDraft.Code(row[column]) is not null);

    private bool IsTime(string cell) => head.IsNumber(cell) || ClockText.TryParse(cell, out _, out _);

    private double[] Column(int index) =>
        [.. rows.Select(row => head.TryNumber(row[index], out double value) ? value : double.NaN)];

    private IEnumerable<double> Steps(int column)
    {
        double[] values = Column(column);
        return values.Zip(values.Skip(1), (a, b) => b - a);
    }
}

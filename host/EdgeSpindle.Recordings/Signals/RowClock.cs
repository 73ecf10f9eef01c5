namespace EdgeSpindle.Recordings;

/// <summary>Reads the times and packet counters of a text recording into a <see cref="SampleClock"/>.</summary>
internal sealed class RowClock
{
    // Beyond a short loss, a jump of the counter may instead be a stale packet, and the times must bear it out.
    private const int MostUnconfirmedPackets = 25;

    private readonly TextHead _head;
    private readonly TextLayout _layout;
    private readonly double _unitSeconds = double.NaN;
    private readonly int _counterStep;
    private readonly DateTime? _firstDate;
    private readonly bool _isClock;
    private double _lastTime = double.NaN;
    private double _lastNumber = double.NaN;
    private double _daysSeconds;
    private int _lastCounter = -1;
    private (long Count, int Line, string Cell) _unreadable;
    private int _reversalLine;

    public RowClock(TextHead head, TextLayout layout, double? rateHz)
    {
        (_head, _layout) = (head, layout);
        TextRow[] rows = [.. head.Rows.Where(row => row.Line >= layout.FirstLine)];
        foreach (TextRow row in rows.Take(8))
        {
            if (!_isClock && ClockText.TryParse(row[layout.TimeColumn], out double seconds, out _firstDate))
            {
                _isClock = true;
                Start = seconds > 0 || _firstDate is not null ? ClockText.On(_firstDate, seconds) : null;
            }
        }

        double[] times = [.. rows.Select(row => Time(row[layout.TimeColumn])).Where(double.IsFinite)];
        double[] steps = [.. times.Zip(times.Skip(1), (a, b) => b - a).Order()];
        double median = steps.Length > 0 ? steps[steps.Length / 2] : 0;
        bool isEven = !layout.IsPacketLog && median > 0 && steps[steps.Length / 100] > 0.4 * median
            && steps[steps.Length * 9 / 10] < 1.5 * median;
        if (steps.Length > 0 && (layout.TimeUnitSeconds ?? (_isClock ? 1 : (double?)null)) is { } known)
        {
            _unitSeconds = _isClock ? 1 : known;
        }
        else if (steps.Length > 0 && TimeUnit.Of(times[0], isEven ? median : steps.Average(), rateHz) is { } unit)
        {
            (InferredUnit, _unitSeconds) = unit;
        }

        // A Daisy's rows count in twos. A Ganglion's counter follows other rules, and is not used.
        if (layout.IsPacketLog && layout.Columns.Count is 8 or 16)
        {
            int[] counts = [.. rows.Zip(
                rows.Skip(1), (a, b) => (Counter(b[layout.CounterColumn]) - Counter(a[layout.CounterColumn])) & 255)];
            _counterStep =
                Enumerable.Range(1, 2).FirstOrDefault(step => counts.Count(n => n == step) > 0.8 * counts.Length);
        }

        LacksUnit = steps.Length > 0 && double.IsNaN(_unitSeconds);
        Samples = _counterStep > 0
            ? new SampleClock(head.Path) { LeastLossSeconds = 0.9 }
            : new SampleClock(head.Path, isEven && !LacksUnit ? median * _unitSeconds : null);
    }

    public DateTime? Start { get; }

    public SampleClock Samples { get; }

    /// <summary>The name of the times' unit, if the file does not give it.</summary>
    public string? InferredUnit { get; }

    /// <summary>There are times, but their unit could not be established.</summary>
    public bool LacksUnit { get; }

    public IEnumerable<string> Doubts()
    {
        if (_unreadable.Count > 0)
        {
            yield return $"line {_unreadable.Line} has {_unreadable.Cell} in place of a time"
                + $"{(_unreadable.Count > 1 ? $", and {_unreadable.Count - 1} more lines have none" : "")}. "
                + "Such samples are taken to follow the ones before them.";
        }

        if (Samples.Reversals > 0)
        {
            yield return $"its times jump back at line {_reversalLine} ({Samples.Reversals} in all). The samples are "
                + "taken to follow each other; if the file joins several recordings, split it.";
        }
    }

    public void Add(long row, RowReader reader)
    {
        double time = double.NaN;
        if (!double.IsNaN(_unitSeconds))
        {
            ReadOnlySpan<char> cell = reader.Cells[_layout.TimeColumn];
            time = (Time(cell) * _unitSeconds) + _daysSeconds;
            if (_isClock && time - _lastTime < -ClockText.DaySeconds / 2)
            {
                (time, _daysSeconds) = (time + ClockText.DaySeconds, _daysSeconds + ClockText.DaySeconds);
            }

            // Some recorders stamp only the first sample of a packet.
            if (double.IsNaN(time) && !NumberText.IsMissing(cell) && _unreadable.Count++ == 0)
            {
                _unreadable = (1, reader.Line, Refusal.Quote(cell));
            }
        }

        int lost = _counterStep > 0 ? LostPackets(reader.Cells, time - _lastTime) : 0;
        if (_layout.Counter is { } counter)
        {
            double number = _head.TryNumber(reader.Cells[counter.Column], out double value) ? value : double.NaN;
            (lost, _lastNumber) = (counter.Lost(_lastNumber, number), number);
        }

        Samples.Add(row, time, lost);
        _lastTime = double.IsNaN(time) ? _lastTime : time;
        _reversalLine = _reversalLine == 0 && Samples.Reversals > 0 ? reader.Line : _reversalLine;
    }

    private int LostPackets(CellSplitter cells, double seconds)
    {
        int counter = Counter(cells[_layout.CounterColumn]);
        int lost = _lastCounter < 0 || counter < 0 ? 0 : (((counter - _lastCounter) & 255) / _counterStep) - 1;
        _lastCounter = counter;
        return lost > MostUnconfirmedPackets && seconds * (_layout.RateHz ?? 250) < lost / 2.0 ? 0 : Math.Max(0, lost);
    }

    private double Time(ReadOnlySpan<char> cell) =>
        !_isClock ? (_head.TryNumber(cell, out double value) ? value : double.NaN)
        : ClockText.TryParse(cell, out value, out DateTime? date) ? value + ((date - _firstDate)?.TotalSeconds ?? 0)
        : double.NaN;

    private int Counter(ReadOnlySpan<char> cell) => _layout.Coding != CellCoding.Decimal
        ? byte.TryParse(cell, System.Globalization.NumberStyles.AllowHexSpecifier, null, out byte code) ? code : -1
        : _head.TryNumber(cell, out double value) && value is >= 0 and < 256 ? (int)value : -1;
}

namespace EdgeSpindle.Recordings;

/// <summary>Follows the times and packet counters of a text recording, to find its rate and its gaps.</summary>
internal sealed class RowClock
{
    // Times taken on arrival come in bursts, so only a long pause in them is a gap.
    private const double LeastPauseSeconds = 2;

    // Beyond a short loss, a jump of the counter may instead be a stale packet, and the times must bear it out.
    private const int MostUnconfirmedPackets = 25;

    private readonly TextHead _head;
    private readonly TextLayout _layout;
    private readonly List<(long Row, int Packets, double Seconds)> _breaks = [];
    private readonly double _unitSeconds;
    private readonly double _pauseSeconds = LeastPauseSeconds;
    private readonly int _counterStep;
    private readonly bool _isRegular;
    private double _lastTime = double.NaN;
    private int _lastCounter = -1;
    private double _steadySeconds;
    private long _steadySteps;
    private bool _timesAreUsable;

    public RowClock(TextHead head, TextLayout layout)
    {
        (_head, _layout) = (head, layout);
        TextRow[] rows = [.. head.Rows.Where(row => row.Line >= layout.FirstLine)];
        if (ClockText.TryParse(rows[0][layout.TimeColumn], out double seconds, out DateTime? date)
            && (seconds > 0 || date is not null))
        {
            Start = ClockText.On(date, seconds);
        }

        double[] steps = [.. rows.Zip(rows.Skip(1), (a, b) => Time(b[layout.TimeColumn]) - Time(a[layout.TimeColumn]))
            .Where(double.IsFinite).Order()];
        double median = steps.Length > 0 ? steps[steps.Length / 2] : 0;

        // Without a unit, steps of 1 count samples, and other steps too long for EEG are milliseconds.
        _timesAreUsable = steps.Length > 0 && (layout.TimeUnitSeconds is not null || median != 1);
        _unitSeconds = layout.TimeUnitSeconds ?? (median > 1 ? 1e-3 : 1);
        _isRegular = !layout.IsPacketLog && median > 0 && steps[0] > 0.4 * median
            && steps[steps.Length * 9 / 10] < 1.5 * median;
        _pauseSeconds = _isRegular ? 1.75 * median * _unitSeconds : _pauseSeconds;

        // A Daisy's rows count in twos. A Ganglion's counter follows other rules, and is not used.
        if (layout.IsPacketLog && layout.Columns.Count is 8 or 16)
        {
            int[] counts = [.. rows.Zip(
                rows.Skip(1), (a, b) => (Counter(b[layout.CounterColumn]) - Counter(a[layout.CounterColumn])) & 255)];
            _counterStep =
                Enumerable.Range(1, 2).FirstOrDefault(step => counts.Count(n => n == step) > 0.8 * counts.Length);
        }
    }

    public DateTime? Start { get; }

    /// <summary>The rate that the times show, made whole where they cannot tell the difference; else null.</summary>
    public double? RateHz
    {
        get
        {
            if (!_timesAreUsable || _steadySeconds <= 0)
            {
                return null;
            }

            double rateHz = _steadySteps / _steadySeconds, whole = Math.Round(rateHz);
            double doubt = _isRegular ? 0.5 * (_breaks.Count + 1) / _steadySeconds : 0.005 * rateHz;
            return whole > 0 && Math.Abs(rateHz - whole) <= doubt ? whole : Math.Max(1e-6, Math.Round(rateHz, 6));
        }
    }

    public void Add(long row, CellSplitter cells)
    {
        int lost = 0;
        if (_counterStep > 0)
        {
            int counter = Counter(cells[_layout.CounterColumn]);
            lost = _lastCounter < 0 || counter < 0
                ? 0
                : Math.Max(0, (((counter - _lastCounter) & 255) / _counterStep) - 1);
            _lastCounter = counter;
        }

        double step = double.NaN;
        if (_timesAreUsable)
        {
            double time = Time(cells[_layout.TimeColumn]);
            step = (time - _lastTime) * _unitSeconds;
            step += step < -ClockText.DaySeconds / 2 ? ClockText.DaySeconds : 0;
            _lastTime = time;
            _timesAreUsable = _layout.IsPacketLog || !(step < -LeastPauseSeconds);
        }

        if (lost > 0 || step > _pauseSeconds)
        {
            _breaks.Add((row, lost, step));
            Limits.CheckGaps(_head.Path, _breaks.Count);
        }
        else if (double.IsFinite(step))
        {
            _steadySeconds += step;
            _steadySteps++;
        }
    }

    /// <summary>How many samples are missing before which rows.</summary>
    public IEnumerable<(long Row, long Samples)> Gaps(double rateHz)
    {
        foreach ((long row, int packets, double seconds) in _breaks)
        {
            bool isPause = _timesAreUsable && seconds > _pauseSeconds;
            Limits.CheckDuration(_head.Path, isPause ? seconds : 0);
            long samples = isPause ? (long)Math.Round(seconds * (_layout.IsPacketLog ? rateHz : RateHz ?? rateHz)) - 1
                : packets > MostUnconfirmedPackets && seconds * rateHz < packets / 2.0 ? 0
                : packets;
            if (samples > 0)
            {
                yield return (row, samples);
            }
        }
    }

    private double Time(ReadOnlySpan<char> cell) =>
        (!cell.Contains(':') && _head.TryNumber(cell, out double value)) || ClockText.TryParse(cell, out value, out _)
            ? value
            : double.NaN;

    private int Counter(ReadOnlySpan<char> cell) => _layout.Coding != CellCoding.Decimal
        ? byte.TryParse(cell, System.Globalization.NumberStyles.AllowHexSpecifier, null, out byte code) ? code : -1
        : _head.TryNumber(cell, out double value) && value is >= 0 and < 256 ? (int)value : -1;
}

namespace EdgeSpindle.Recordings;

/// <summary>
/// Follows the time stamps of samples, to find their rate and their gaps. Stamps taken on arrival come in bursts, so
/// a pause in them is a gap only as far as the samples after it fail to catch up.
/// </summary>
/// <param name="path">The file, for messages.</param>
/// <param name="evenStepSeconds">The step of stamps that are known to be even. Any longer step is then a gap.</param>
internal sealed class SampleClock(string path, double? evenStepSeconds = null)
{
    private const double LeastPauseSeconds = 0.2;
    private const double CatchUpSeconds = 5;
    private const double LeastReversalSeconds = 2;
    private const int MostMarks = 4_000_000;

    // The last sample before each pause, and before each full second. Both end a burst, and so arrived on time.
    private readonly List<Mark> _marks = [];
    private readonly List<(long Row, long Samples)> _counted = [];
    private readonly double _pauseSeconds = 1.75 * evenStepSeconds ?? LeastPauseSeconds;
    private Mark? _last;
    private long _lost;
    private double _setBack;

    /// <summary>A loss that a packet counter would have shown is none below this.</summary>
    public double LeastLossSeconds { get; init; } = 0.15;

    /// <summary>How often the stamps jumped back. The samples are then taken to follow each other.</summary>
    public int Reversals { get; private set; }

    /// <summary>The rate that the stamps show, made whole where they cannot tell the difference; else null.</summary>
    public double? RateHz { get; private set; }

    /// <summary>The time over which <see cref="RateHz"/> was measured.</summary>
    public double MeasuredSeconds { get; private set; }

    /// <param name="row">From 0, rising.</param>
    /// <param name="seconds">NaN if the sample has no stamp.</param>
    /// <param name="lost">The samples that are known to be missing before it.</param>
    public void Add(long row, double seconds, int lost = 0)
    {
        if (lost > 0)
        {
            _counted.Add((row, lost));
            _lost += lost;
            Limits.CheckGaps(path, _counted.Count);
        }

        if (!double.IsFinite(seconds))
        {
            return;
        }

        var next = new Mark(row, row + _lost, seconds + _setBack);
        if (_last is not { } last)
        {
            _marks.Add(next);
        }
        else if (next.Seconds - last.Seconds < -LeastReversalSeconds)
        {
            Reversals++;
            _setBack += last.Seconds - next.Seconds;
            next = next with { Seconds = last.Seconds };
            Keep(last with { Pause = double.NaN });
            _marks.Add(next);
        }
        else if (next.Seconds - last.Seconds - ((next.Place - last.Place - 1) * evenStepSeconds ?? 0) > _pauseSeconds)
        {
            Keep(last with { Pause = next.Seconds - last.Seconds });
            if (evenStepSeconds is not null)
            {
                _marks.Add(next);
            }
        }
        else if (next.Seconds - _marks[^1].Seconds > 1)
        {
            Keep(last);
        }

        _last = next;
    }

    /// <summary>Measures the rate, once all samples are added.</summary>
    public void Finish()
    {
        if (_last is { } last)
        {
            Keep(last);
        }

        // The first sample may be the start of a burst, and so look late.
        int first = evenStepSeconds is null && _marks.Count > 3 ? 1 : 0;
        int[] spans = [.. Enumerable.Range(0, Math.Max(0, _marks.Count - 1)).Skip(first)
            .Where(span => !double.IsNaN(_marks[span].Pause))];
        double[] rates = [.. spans.Where(span => evenStepSeconds is null || _marks[span].Pause == 0)
            .Select(span => Samples(span) / Seconds(span)).Where(rate => rate is > 0 and < 1e12).Order()];
        if (rates.Length == 0)
        {
            return;
        }

        int[] steady = Array.FindAll(spans, span => LossAfter(span, rates[rates.Length / 2]) == 0);
        MeasuredSeconds = steady.Sum(Seconds);
        if (MeasuredSeconds > 1e-9)
        {
            double rateHz = steady.Sum(Samples) / MeasuredSeconds, whole = Math.Round(rateHz);
            double doubtSeconds = 0.5 * (spans.Length - steady.Length + 1) * evenStepSeconds ?? LeastPauseSeconds;
            double doubt = rateHz * Math.Min(0.005, doubtSeconds / MeasuredSeconds);
            RateHz = whole > 0 && Math.Abs(rateHz - whole) <= doubt ? whole : Math.Max(1e-6, Math.Round(rateHz, 6));
        }
    }

    /// <summary>Whether the stamps are long enough, and far enough from a rate, to speak against it.</summary>
    public bool Contradicts(double rateHz) =>
        RateHz is { } own && Math.Abs((own / rateHz) - 1) > 0.02 + (evenStepSeconds is null ? 1 / MeasuredSeconds : 0);

    /// <summary>How many samples are missing before which rows, in order.</summary>
    public IEnumerable<(long Row, long Samples)> Gaps(double rateHz)
    {
        double own = evenStepSeconds is not null || Contradicts(rateHz) ? RateHz ?? rateHz : rateHz;
        return Enumerable.Range(0, Math.Max(0, _marks.Count - 1)).Select(span =>
            {
                double seconds = LossAfter(span, own);
                Limits.CheckDuration(path, seconds);
                return (Row: _marks[span].Row + 1, Samples: (long)Math.Round(seconds * Math.Min(own, 1e9)));
            })
            .Where(gap => gap.Samples > 0).Concat(_counted)
            .GroupBy(gap => gap.Row, (row, gaps) => (Row: row, Samples: gaps.Sum(gap => gap.Samples)))
            .OrderBy(gap => gap.Row);
    }

    /// <summary>The last row on time at or before a moment (else the first row), and the seconds since it.</summary>
    public (long Row, double Seconds) Locate(double seconds)
    {
        int found = _marks.BinarySearch(
            new Mark(0, 0, seconds), Comparer<Mark>.Create((a, b) => a.Seconds.CompareTo(b.Seconds)));
        Mark mark = _marks.ElementAtOrDefault(found >= 0 ? found : Math.Max(0, ~found - 1));
        return (mark.Row, seconds - mark.Seconds);
    }

    private void Keep(Mark mark)
    {
        _marks.RemoveRange(_marks.Count - 1, _marks[^1].Row == mark.Row ? 1 : 0);
        _marks.Add(mark);
        Limits.CheckGaps(path, _marks.Count / (MostMarks / Limits.MaxGaps));
    }

    private long Samples(int span) => _marks[span + 1].Place - _marks[span].Place;

    private double Seconds(int span) => _marks[span + 1].Seconds - _marks[span].Seconds;

    /// <summary>The seconds by which the samples stay late after a pause.</summary>
    private double LossAfter(int span, double rateHz)
    {
        Mark before = _marks[span];
        if (!(before.Pause > 0) || evenStepSeconds is not null)
        {
            return before.Pause > 0 ? Math.Max(1e-12, Seconds(span) - (Samples(span) / rateHz)) : 0;
        }

        double loss = before.Pause;
        for (int next = span + 1; next < Math.Min(_marks.Count, span + 100); next++)
        {
            double since = _marks[next].Seconds - before.Seconds;
            loss = Math.Min(loss, since - ((_marks[next].Place - before.Place) / rateHz));
            if (since > before.Pause + CatchUpSeconds)
            {
                break;
            }
        }

        return loss >= Math.Max(LeastLossSeconds, 0.75 / rateHz) ? loss : 0;
    }

    /// <param name="Row">The sample's number among those that are stored.</param>
    /// <param name="Place">Its number when counted losses are included.</param>
    /// <param name="Seconds">Its stamp.</param>
    /// <param name="Pause">Until the next stamp, if that is long; NaN if the next one jumps back.</param>
    private readonly record struct Mark(long Row, long Place, double Seconds, double Pause = 0);
}

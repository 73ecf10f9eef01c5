using System.Globalization;

namespace EdgeSpindle.Recordings;

/// <summary>A moment as a user names it: in seconds from the first sample, or by the clock.</summary>
public sealed record RecordingTime
{
    private readonly string _text;
    private readonly double _seconds;
    private readonly bool _isClock;
    private readonly DateTime? _date;

    private RecordingTime(string text, double seconds, bool isClock, DateTime? date) =>
        (_text, _seconds, _isClock, _date) = (text, seconds, isClock, date);

    /// <summary>Reads 5400, 23:30, 11:30:15 PM or 2026-03-01T23:30:15. Null for anything else.</summary>
    public static RecordingTime? TryParse(string text)
    {
        if (double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double seconds))
        {
            return double.IsFinite(seconds) ? new RecordingTime(text, seconds, isClock: false, date: null) : null;
        }

        string[] ofDay = ["H:mm", "H:mm:ss", "H:mm:ss.FFF", "h:mm tt", "h:mmtt", "h:mm:ss tt"];
        string[] dated = ["yyyy-MM-ddTH:mm", "yyyy-MM-ddTH:mm:ss", "yyyy-MM-dd H:mm", "yyyy-MM-dd H:mm:ss"];
        return Parse(ofDay) is { } time ? new RecordingTime(text, time.TimeOfDay.TotalSeconds, true, date: null)
            : Parse(dated) is { } moment ? new RecordingTime(text, moment.TimeOfDay.TotalSeconds, true, moment.Date)
            : null;

        DateTime? Parse(string[] formats) =>
            DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, default, out DateTime parsed)
                ? parsed
                : null;
    }

    /// <summary>
    /// Seconds from a recording's first sample, which may lie outside it. A time of day is its first occurrence from
    /// <paramref name="afterS"/> on, or else the one that is nearest to the recording.
    /// </summary>
    /// <exception cref="InvalidDataException">It is a clock time, and the recording has no clock.</exception>
    public double SecondsIn(EegSignal signal, double afterS = 0)
    {
        if (!_isClock)
        {
            return _seconds;
        }

        DateTime start = signal.Start ?? throw Refusal.Of(
            signal.Recording.Path, $"it has no clock, so {_text} means nothing in it. Give seconds from its start.");
        if (_date is { } date)
        {
            return (date - start).TotalSeconds + _seconds;
        }

        double ofDayS = _seconds - start.TimeOfDay.TotalSeconds;
        double nextS = ofDayS + (ClockText.DaySeconds * Math.Ceiling((afterS - ofDayS) / ClockText.DaySeconds));
        double previousS = nextS - ClockText.DaySeconds;
        return nextS - signal.DurationSeconds > afterS - previousS ? previousS : nextS;
    }

    /// <summary>As it was given.</summary>
    public override string ToString() => _text;
}

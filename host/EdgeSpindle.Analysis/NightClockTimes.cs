using static System.FormattableString;

namespace EdgeSpindle.Analysis;

/// <summary>A night's moments as people read them.</summary>
public static class NightClockTimes
{
    /// <summary>Files without a date, and anonymised ones, start on 1 January 1985.</summary>
    public static bool HasDate(this NightResult night) => night.StartTime >= new DateTime(1985, 1, 2);

    /// <summary>The start, if the clock can name each moment: past one day, that takes a real date.</summary>
    public static DateTime? Clock(this NightResult night) =>
        night.HasDate() || night.DurationS <= TimeSpan.SecondsPerDay ? night.StartTime : null;

    /// <summary>A moment by the clock if the start is known, or else as time from the first sample.</summary>
    public static string Moment(this NightResult night, double timeS) => night.Clock()?.AddSeconds(timeS) switch
    {
        null => Invariant($"{(int)(timeS / 3600)}:{(int)(timeS / 60) % 60:00}:{(int)timeS % 60:00}"),
        { } clock when night.DurationS > TimeSpan.SecondsPerDay => Invariant($"{clock:ddd HH:mm:ss}"),
        { } clock => Invariant($"{clock:HH:mm:ss}"),
    };
}

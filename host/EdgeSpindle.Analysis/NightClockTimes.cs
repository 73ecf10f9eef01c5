using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using static System.FormattableString;

namespace EdgeSpindle.Analysis;

/// <summary>A night's moments as people read them.</summary>
public static class NightClockTimes
{
    public const double ShortestNightMin = 4 * 60, LongestNightMin = 16 * 60;

    /// <summary>Files without a date, and anonymised ones, start on 1 January 1985.</summary>
    public static bool HasDate(this NightResult night) => IsReal(night.StartTime);

    /// <summary>The start, if the clock can name each moment: past one day, that takes a real date.</summary>
    public static DateTime? Clock(this NightResult night) =>
        night.HasDate() || night.DurationS <= TimeSpan.SecondsPerDay ? night.StartTime : null;

    /// <summary>What a clock on the wall showed at a moment, also after it was changed for summer time.</summary>
    public static DateTime? ClockAt(this NightResult night, double timeS) =>
        night.Clock()?.AddSeconds(timeS) + night.ShiftAt(timeS);

    /// <summary>When the clocks changed during the night, to the second, and by how much. Mostly null.</summary>
    public static (double AtS, TimeSpan By)? ClockChange(this NightResult night)
    {
        TimeSpan by = night.ShiftAt(night.DurationS);
        (double before, double after) = (0, Math.Ceiling(night.DurationS));
        while (by != TimeSpan.Zero && after - before > 1)
        {
            double middle = Math.Floor((before + after) / 2);
            (before, after) = night.ShiftAt(middle) == by ? (before, middle) : (middle, after);
        }

        return by == TimeSpan.Zero ? null : (after, by);
    }

    public static string? ClockChangeNote(this NightResult night) => night.ClockChange() is var (atS, by)
        ? Invariant($"In the time zone {night.ZoneOrLocal().Id} the clocks went {(by.Ticks > 0 ? "forward" : "back")} ")
            + Invariant($"{by.Duration().TotalMinutes} min at {night.StartTime!.Value.AddSeconds(atS):HH:mm}. ")
            + "Clock times follow that, and durations are the time that passed."
        : null;

    /// <summary>Whether the time in bed is too short for a night, and its middle lies from 9 to 21 o'clock.</summary>
    public static bool IsNap(this NightResult night, SleepStatistics inBed) =>
        night.HasDate() && inBed is { TibMin: < ShortestNightMin, TstMin: > 0 }
        && night.ClockAt(((double)inBed.Hypnogram.FirstEpoch * Sampling.EpochSeconds) + (30 * inBed.TibMin))
            is { Hour: >= 9 and < 21 };

    /// <summary>A moment by the clock if the start is known, or else as time from the first sample.</summary>
    public static string Moment(this NightResult night, double timeS) => night.ClockAt(timeS) switch
    {
        null => Invariant($"{(int)(timeS / 3600)}:{(int)(timeS / 60) % 60:00}:{(int)timeS % 60:00}"),
        { } clock when night.DurationS > TimeSpan.SecondsPerDay => Invariant($"{clock:ddd HH:mm:ss}"),
        { } clock => Invariant($"{clock:HH:mm:ss}"),
    };

    internal static bool IsReal(DateTime? start) => start >= new DateTime(1985, 1, 2);

    private static TimeZoneInfo ZoneOrLocal(this NightResult night) => night.Zone ?? TimeZoneInfo.Local;

    private static TimeSpan ShiftAt(this NightResult night, double timeS)
    {
        if (night.StartTime is not { } start || !night.HasDate())
        {
            return TimeSpan.Zero;
        }

        // The offset is looked up twice, so that a start in the hour that spring skips is no change.
        TimeZoneInfo zone = night.ZoneOrLocal();
        var utc = DateTime.SpecifyKind(start - zone.GetUtcOffset(start), DateTimeKind.Utc);
        return zone.GetUtcOffset(utc.AddSeconds(timeS)) - zone.GetUtcOffset(utc);
    }
}

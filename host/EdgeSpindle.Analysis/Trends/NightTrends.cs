namespace EdgeSpindle.Analysis.Trends;

/// <summary>One person's recordings in order of time, the undated ones last, and what is usual among them.</summary>
public sealed class NightTrends
{
    private const double LongestBreakH = 2, LeastOtherSleepMin = 30;

    // Clock times are unwrapped around this hour, so that 23:50 and 00:10 are close, also for one who sleeps by day.
    private readonly double _centreH;

    public NightTrends(IEnumerable<TrendNight> nights)
    {
        TrendNight[] all =
        [
            .. nights.OrderBy(night => night.Night.HasDate() ? night.Night.StartTime : DateTime.MaxValue)
                .ThenBy(night => night.Name, StringComparer.Ordinal),
        ];
        MarkRepeats(all);
        Nights = [.. all.Select((night, index) => MarkIfBroken(night, all) with
        {
            HasNewModel = index > 0 && night.Night.HasDate() && night.Night.ModelId != all[index - 1].Night.ModelId,
        })];

        double[] turns =
        [
            .. Nights.Where(night => night.Kind != NightKind.Nap).Select(night => night.Middle).OfType<DateTime>()
                .Select(middle => middle.TimeOfDay.TotalHours / 12),
        ];
        _centreH = turns.Length == 0 ? 12 : 12 * double.Atan2Pi(turns.Sum(double.SinPi), turns.Sum(double.CosPi));
    }

    public IReadOnlyList<TrendNight> Nights { get; }

    public IEnumerable<TrendNight> Ordinary => Nights.Where(night => night.Kind == NightKind.Night);

    /// <summary>Regularity: the standard deviation of the middle of sleep by the clock. NaN with too few.</summary>
    public double MidsleepSpreadMin
    {
        get
        {
            double[] hours = [.. Ordinary.Select(night => Hour(night, night.Midsleep)).Where(double.IsFinite)];
            double mean = hours.Sum() / hours.Length;
            return hours.Length < UsualRange.LeastNights
                ? double.NaN
                : 60 * Math.Sqrt(hours.Sum(hour => (hour - mean) * (hour - mean)) / (hours.Length - 1));
        }
    }

    /// <summary>Over the ordinary nights of one model, since another model measures the same sleep otherwise.</summary>
    public UsualRange? Usual(Func<TrendNight, double> figure, string modelId) =>
        UsualRange.Of(Ordinary.Where(night => night.Night.ModelId == modelId).Select(figure));

    /// <summary>A clock time of a night in hours from a midnight, on a scale that all the nights share.</summary>
    public double Hour(TrendNight night, DateTime? clock) => (night.Middle, clock) is ({ } middle, { } time)
        ? _centreH + Math.IEEERemainder(middle.TimeOfDay.TotalHours - _centreH, 24) + (time - middle).TotalHours
        : double.NaN;

    /// <summary>Of recordings of the same time, such as a monitored night and its log, the fullest counts.</summary>
    private static void MarkRepeats(TrendNight[] nights)
    {
        List<TrendNight> kept = [];
        foreach ((int index, TrendNight night) in nights.Index().OrderByDescending(n => n.Item.Night.Epochs.Count))
        {
            if (kept.Find(other => Overlap(night, other) || IsCopy(night.Night, other.Night)) is { } first)
            {
                nights[index] = night with { Kind = NightKind.Repeat, Reason = $"The same time as {first.Name}." };
            }
            else
            {
                kept.Add(night);
            }
        }
    }

    /// <summary>By more than the clocks of two recordings in a row may differ.</summary>
    private static bool Overlap(TrendNight shorter, TrendNight other) =>
        -60 * BreakH(shorter, other) > Math.Min(5, shorter.Refined.TibMin / 2);

    private static bool IsCopy(NightResult one, NightResult other) => !one.HasDate() && !other.HasDate()
        && one.Epochs.Count == other.Epochs.Count && one.Spindles.Count == other.Spindles.Count
        && one.Epochs.Select(epoch => epoch.Stage).SequenceEqual(other.Epochs.Select(epoch => epoch.Stage));

    private static TrendNight MarkIfBroken(TrendNight night, TrendNight[] all) =>
        night.Kind == NightKind.Night && Array.Find(all, other => !ReferenceEquals(other, night)
            && other.Kind != NightKind.Repeat && BreakH(night, other) < LongestBreakH
            && other.Refined.TstMin >= LeastOtherSleepMin) is { } rest
            ? night with { Kind = NightKind.Part, Reason = $"More of the same sleep is in {rest.Name}." }
            : night;

    /// <summary>The hours between two times in bed: negative if they overlap, NaN if one is undated.</summary>
    private static double BreakH(TrendNight one, TrendNight other) =>
        Math.Abs((one.Middle - other.Middle)?.TotalHours ?? double.NaN)
        - ((one.Refined.TibMin + other.Refined.TibMin) / 120);
}

using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using static System.FormattableString;

namespace EdgeSpindle.Analysis.Trends;

/// <summary>One recording among many, with the figures by which it is compared.</summary>
public sealed record TrendNight
{
    public TrendNight(string name, NightOutline outline)
    {
        (Name, Outline) = (name, outline);
        Hypnogram live = Hypnogram.Of(Night.Epochs);
        (Live, Refined) = (InBed(live), InBed(outline.RefinedStages));
        var spindles = new SpindleStatistics(Night.Spindles, live);
        SpindlesPerMin = outline.StagesOnly ? double.NaN : spindles.InN2AndN3.PerMinute;
        SpindleFrequencyHz = spindles.MeanFrequencyHz;

        double firstS = (double)Refined.Hypnogram.FirstEpoch * Sampling.EpochSeconds;
        (BedS, OnsetS) = (firstS, firstS + (60 * Refined.LastingSolMin));
        WakingS = double.IsNaN(OnsetS) ? double.NaN : firstS + (60 * (Refined.SolMin + Refined.SptMin));
        (Kind, Reason) = Judge();

        SleepStatistics InBed(Hypnogram stages) =>
            new(outline.InBed is { } bed ? stages.Between(bed.StartS, bed.EndS) : stages);
    }

    public string Name { get; }

    public NightOutline Outline { get; }

    public NightResult Night => Outline.Night;

    public SleepStatistics Live { get; }

    public SleepStatistics Refined { get; }

    /// <summary>Per minute of live N2 and N3, as everywhere else.</summary>
    public double SpindlesPerMin { get; }

    public double SpindleFrequencyHz { get; }

    public NightKind Kind { get; init; }

    /// <summary>Why it is not an ordinary night; empty if it is.</summary>
    public string Reason { get; init; }

    /// <summary>Whether the dated recording before it had another model.</summary>
    public bool HasNewModel { get; init; }

    /// <summary>The clock at the start of the first five minutes of unbroken refined sleep.</summary>
    public DateTime? FellAsleep => ClockAt(OnsetS);

    /// <summary>The clock at the end of the last refined sleep.</summary>
    public DateTime? Woke => ClockAt(WakingS);

    public DateTime? Midsleep => ClockAt((OnsetS + WakingS) / 2);

    /// <summary>The clock at the middle of the time in bed.</summary>
    public DateTime? Middle => ClockAt(BedS + (30 * Refined.TibMin));

    /// <summary>The day that it follows, also if it began after midnight.</summary>
    public DateOnly? Evening =>
        Middle is { } middle ? DateOnly.FromDateTime(Kind == NightKind.Nap ? middle : middle.AddHours(-12)) : null;

    private double BedS { get; }

    private double OnsetS { get; }

    private double WakingS { get; }

    private DateTime? ClockAt(double timeS) => Night.HasDate() && double.IsFinite(timeS) ? Night.ClockAt(timeS) : null;

    private (NightKind, string) Judge()
    {
        double unscored = Refined.Hypnogram.Minutes(SleepStage.Unknown) / Refined.TibMin;
        double confidence = Night.Epochs
            .Where(epoch => Refined.Hypnogram.OfEpoch(epoch.Index) != SleepStage.Unknown)
            .Select(epoch => epoch.Confidence).DefaultIfEmpty(double.NaN).Average();
        return Night.IsNap(Refined) ? (NightKind.Nap, "A nap.")
            : Refined.TibMin < NightClockTimes.ShortestNightMin ? (NightKind.Part, "Shorter than four hours.")
            : Refined.TibMin > NightClockTimes.LongestNightMin ? (NightKind.Overlong, "Longer than 16 hours.")
            : Outline.UsablePercent < SignalQuality.LeastUsablePercent
                ? (NightKind.Poor, Invariant($"Only {Math.Floor(Outline.UsablePercent)} % of the signal was usable."))
            : unscored >= 0.1 ? (NightKind.Poor, Invariant($"{100 * unscored:0} % of it has no stage."))
            : confidence < NightDoubts.LowConfidence ? (NightKind.Poor, "The detector was unsure of its stages.")
            : Refined.TstMin == 0 ? (NightKind.Poor, "No sleep was found.")
            : Outline.RefinedStages.FirstEpoch > 0 ? (NightKind.Part, "It was joined after its start.")
            : Outline.Warns(BoardWarnings.StorageFull) || Outline.Warns(BoardWarnings.BatterySpent)
                ? (NightKind.Part, "The board stopped early.")
            : (NightKind.Night, "");
    }
}

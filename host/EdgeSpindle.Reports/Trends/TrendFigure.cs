using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Core;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;
using static System.FormattableString;

namespace EdgeSpindle.Reports.Trends;

/// <summary>A figure that is followed from night to night.</summary>
/// <param name="Title">With the unit of its axis.</param>
/// <param name="Style">The class that colours it.</param>
/// <param name="Value">In that unit; NaN if a night has none.</param>
/// <param name="Words">A value as people read it.</param>
internal sealed record TrendFigure(
    string Title, string Style, Func<TrendNight, double> Value, Func<double, string> Words)
{
    public static TrendFigure Sleep { get; } =
        new("Sleep, hours", "n2", night => night.Refined.TstMin / 60, hours => Parts.Span(60 * hours));

    public static TrendFigure Efficiency { get; } =
        new("Asleep, % of the time in bed", "n2", night => night.Refined.SePercent, Percent);

    public static TrendFigure Latency { get; } =
        new("Time to fall asleep, min", "wake", night => night.Refined.LastingSolMin, Parts.Span);

    public static TrendFigure Waking { get; } =
        new("Awake after the first sleep, min", "wake", night => night.Refined.WasoMin, Parts.Span);

    public static TrendFigure Density { get; } =
        new("Spindles per minute", "spindle", night => night.SpindlesPerMin, value => Invariant($"{value:0.0}"));

    public static TrendFigure Frequency { get; } =
        new("Spindle frequency, Hz", "spindle", night => night.SpindleFrequencyHz, hz => Invariant($"{hz:0.0} Hz"));

    public static TrendFigure Usable { get; } =
        new("Usable signal, %", "step", night => night.Outline.UsablePercent, Percent);

    /// <summary>Whether its values are hours of the clock.</summary>
    public bool IsClock { get; init; }

    public static TrendFigure Of(SleepStage stage) => new(
        $"{stage.PlainName()}, min", stage.Style(), night => night.Refined.Hypnogram.Minutes(stage), Parts.Span);

    public static TrendFigure Clock(string title, NightTrends trends, Func<TrendNight, DateTime?> clock) =>
        new(title, "n3", night => trends.Hour(night, clock(night)), ClockWords) { IsClock = true };

    public static string ClockWords(double hours) =>
        Invariant($"{TimeOnly.MinValue.AddMinutes(Math.Round(60 * hours)):HH:mm}");

    /// <summary>Whole hours around a span, labelled by the clock.</summary>
    public static Axis ClockAxis(double fromH, double toH, int mostTicks)
    {
        (int first, int last) = ((int)Math.Floor(fromH), (int)Math.Floor(toH) + 1);
        int step = ((last - first - 1) / mostTicks) + 1;
        return new Axis(first, last, [.. Enumerable.Range(first, last - first + 1).Where(hour => hour % step == 0)
            .Select(hour => new Tick(hour, ClockWords(hour)))]);
    }

    public string Text(TrendNight night) => Value(night) is var value && double.IsFinite(value) ? Words(value) : "–";

    public string Text(UsualRange usual) => $"usually {Words(usual.Low)} to {Words(usual.High)}";

    private static string Percent(double value) => Invariant($"{value:0}\u00a0%");
}

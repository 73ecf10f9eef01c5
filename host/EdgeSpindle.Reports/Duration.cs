using static System.FormattableString;

namespace EdgeSpindle.Reports;

public static class Duration
{
    /// <summary>A time span as people say it: 7 h 05 min, 42 min, 90 s.</summary>
    public static string Span(double minutes)
    {
        long whole = (long)Math.Round(minutes, MidpointRounding.AwayFromZero);
        return minutes is > 0 and < 2 ? Invariant($"{minutes * 60:0} s")
            : whole < 60 ? Invariant($"{(minutes < 10 ? minutes : whole):0.#} min")
            : Invariant($"{whole / 60} h {whole % 60:00} min");
    }
}

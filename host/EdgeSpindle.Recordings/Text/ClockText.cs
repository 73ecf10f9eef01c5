using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Clock times such as 22:19:06, 22.19.06, 10:19:06.5 PM and 2024-01-31T22:19:06.</summary>
internal static partial class ClockText
{
    public const double DaySeconds = 86_400;

    /// <summary>
    /// Seconds since midnight. Only a date that starts with its year is read, because 01/02/2024 has two meanings.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double seconds, out DateTime? date)
    {
        (seconds, date) = (0, null);
        if (text.Length > 48 || Clock().Match(text.ToString()) is not { Success: true } match)
        {
            return false;
        }

        double Part(string name) =>
            NumberText.TryParse(match.Groups[name].Value.Replace(',', '.'), '.', out double v) ? v : 0;
        double hour = match.Groups["half"].Success
            ? (Part("hour") % 12) + (match.Groups["half"].Value is "p" or "P" ? 12 : 0)
            : Part("hour");
        seconds = (hour * 3600) + (Part("minute") * 60) + Part("second");
        string written = match.Groups["date"].Value.Replace('/', '-');
        if (DateTime.TryParseExact(written, "yyyy-M-d", CultureInfo.InvariantCulture, default, out DateTime day)
            && day.Year is >= 1900 and < 2200)
        {
            date = day;
        }

        // Elapsed time that a spreadsheet has saved again in the local order.
        date ??= FirstOf1970().IsMatch(written) ? new DateTime(1970, 1, 1) : null;
        return true;
    }

    /// <summary>A time of day on a date, which may be unknown.</summary>
    public static DateTime On(DateTime? date, double seconds) =>
        (date ?? Recording.UnknownDate).AddTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));

    /// <summary>The shortest way from one time of day to another, so that midnight is crossed: within ±12 h.</summary>
    public static double Step(double fromSeconds, double toSeconds) =>
        Math.IEEERemainder(toSeconds - fromSeconds, DaySeconds);

    [GeneratedRegex(@"^((?<date>\w{1,9}[-/. ]\w{1,9},?[-/. ][0-9]{1,4})[-T, ]+)?"
        + @"(?<hour>[0-9]{1,2})(?<by>[:.])(?<minute>[0-5][0-9])\k<by>(?<second>[0-5][0-9]([.,][0-9]+)?)"
        + @"\s*((?<half>[AaPp])\.?[Mm]\.?)?(Z|[-+][0-9:]{2,5})?$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^((0?1|Jan\w*),?\W){2}1970$")]
    private static partial Regex FirstOf1970();
}

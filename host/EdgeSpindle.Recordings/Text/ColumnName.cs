using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Column names as people vary them.</summary>
internal static partial class ColumnName
{
    /// <summary>Lower-case letters and digits only, so that "Rate Hz" and rate_hz are the same column.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Without accents, whether they are composed or not, and with full-width letters made plain.</summary>
    public static string Plain(string text) => string.Concat(text.Where(c => c is < '\u0300' or > '\u036F').Select(c =>
        c is >= '！' and <= '～' ? (char)(c - '！' + '!')
        : "áàãäåçéèêíñóöÁÀÃÄÅÇÉÈÊÍÑÓÖ".IndexOf(c) is >= 0 and int index ? "aaaaaceeeinooAAAAACEEEINOO"[index]
        : c));

    /// <summary>Splits "C3 (mV)", "C3 [mV]" and "C3_mV" into a label and a unit, which may be empty.</summary>
    public static (string Label, string Unit) SplitVoltage(string name) =>
        Suffix().Match(name) is { Success: true } match && VoltageUnit.Microvolts(match.Groups[1].Value) is not null
            ? (name[..match.Index].Trim(), match.Groups[1].Value)
            : (name, "");

    /// <summary>Splits "Start time (ms)" into the key "starttime" and the seconds per unit, if it names one.</summary>
    public static (string Key, double? Seconds) SplitTime(string name)
    {
        Match match = Suffix().Match(name) is { Success: true } apart ? apart : JoinedSuffix().Match(name);
        double? seconds = match.Groups[1].Value.ToLowerInvariant() switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" or "hh:mm:ss" or "hh:mm:ss.xxx" => 1,
            "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
            "us" or "µs" or "μs" or "usec" or "micros" or "microseconds" => 1e-6,
            "ns" or "nsec" or "nanos" or "nanoseconds" => 1e-9,
            "min" or "minutes" => 60,
            _ => null,
        };
        return (Key(seconds is null ? name : name[..match.Index]), seconds);
    }

    [GeneratedRegex(@"(?<=.)[\s_/(\[]([^\s_/()\[\]]{1,14})[)\]]?$")]
    private static partial Regex Suffix();

    [GeneratedRegex("(?<=start|onset|end|stop|duration|time|stamp)([mun]s|sec(s|onds)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex JoinedSuffix();
}

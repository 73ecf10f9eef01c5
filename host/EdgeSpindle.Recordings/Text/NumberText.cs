using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Numbers as programs and spreadsheets of any locale write them.</summary>
internal static partial class NumberText
{
    private const double Largest = 1e30;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads a finite number. The file's decimal mark settles what 1,234 and 1.234 mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
        int first = text is ['-', ..] ? 1 : 0, mark = -1, index = first;
        long digits = 0;
        for (; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]))
            {
                digits = (digits * 10) + (text[index] - '0');
            }
            else if (text[index] == decimalMark && mark < 0)
            {
                mark = index;
            }
            else
            {
                break;
            }
        }

        if (index == text.Length && index - first - (mark < 0 ? 0 : 1) is > 0 and <= 15)
        {
            value = (first == 0 ? digits : -digits) / PowersOfTen[mark < 0 ? 0 : index - mark - 1];
            return true;
        }

        return (decimalMark == '.' && TryInvariant(text, out value)) || TryLocal(text, decimalMark, out value);
    }

    /// <summary>Whether a cell says that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => text.IsEmpty || Missing().IsMatch(text);

    /// <summary>
    /// The decimal mark that a cell proves, if any. 1,234 may be thousands, and 1.5e3 may be text that a spreadsheet
    /// left alone.
    /// </summary>
    public static char? ProvenMark(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        return last >= 0 && !Inconclusive().IsMatch(text) && TryParse(text, text[last], out _) ? text[last] : null;
    }

    private static bool TryInvariant(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && Math.Abs(value) < Largest;

    private static bool TryLocal(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        value = 0;
        if (text.Length > 64 || !(text.ContainsAnyInRange('0', '9') || text.ContainsAnyInRange('０', '９')))
        {
            return false;
        }

        string number = string.Concat(text.TrimStart('\'').ToArray()
            .Select(c => c switch { '−' => '-', >= '＋' and <= '９' => (char)(c - '０' + '0'), _ => c }));
        if (Grouped().Match(number) is { Success: true } match && match.Groups["by"].Value is var by
            && (by[0] != decimalMark || match.Groups["fraction"].Success))
        {
            number = number.Replace(by, "", StringComparison.Ordinal);
        }

        return TryInvariant(number.Replace(',', '.'), out value);
    }

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}([.,]\d{3})+$|\.\d+[eE]")]
    private static partial Regex Inconclusive();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}(?<by>[., '’\u00A0\u202F])\d{3}(\k<by>\d{3})*(?<fraction>(?!\k<by>)[.,]\d+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^([-+]?(nan|inf|infinity)|#?n/?a|null|none|-)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}

using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Units of voltage as files spell them.</summary>
internal static partial class VoltageUnit
{
    /// <summary>The size of a unit in µV, or null if it is no voltage. MV is millivolts: old recorders shout.</summary>
    public static double? Microvolts(string unit)
    {
        Match match = Spelling().Match(unit.Trim(' ', '[', ']', '(', ')', '.').ToLowerInvariant());
        return !match.Success ? null
            : match.Groups["micro"].Success ? 1
            : match.Groups["milli"].Success ? 1e3
            : match.Groups["nano"].Success ? 1e-3
            : 1e6;
    }

    // After u and both mu signs: mu as it reads when it was saved in Shift JIS or code page 437, or was lost.
    [GeneratedRegex(@"^(?:(?<micro>u|â?µ|μ|mu|mi[ck]ro|\u0083ê|ƒê|æ|\?|\uFFFD)|(?<milli>m|milli)|(?<nano>n|nano))?"
        + "[ -]?v(?:olts?)?$")]
    private static partial Regex Spelling();
}

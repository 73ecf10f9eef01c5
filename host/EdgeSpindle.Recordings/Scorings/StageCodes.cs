using System.Globalization;
using System.Text.RegularExpressions;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>What the numbers in a hypnogram stand for.</summary>
internal sealed partial class StageCodes(Dictionary<int, SleepStage> stages)
{
    public static StageCodes Aasm { get; } = FromLegend("0=W 1=N1 2=N2 3=N3 4=REM")!;

    public static StageCodes RechtschaffenKales { get; } = FromLegend("0=W 1=N1 2=N2 3=N3 4=N3 5=REM")!;

    public static StageCodes Dreams { get; } = FromLegend("0=N3 1=N3 2=N2 3=N1 4=REM 5=W")!;

    /// <summary>Null for a number without a meaning. Negative ones, 6 (movement), 9 and 99 are unscored.</summary>
    public SleepStage? this[int code] => stages.TryGetValue(code, out SleepStage stage) ? stage
        : code is < 0 or 6 or 9 or 99 ? SleepStage.Unknown
        : null;

    public static StageCodes FromOption(string path, string option) => option.Trim().ToLowerInvariant() switch
    {
        "aasm" => Aasm,
        "rk" or "r&k" => RechtschaffenKales,
        "dreams" => Dreams,
        _ when FromLegend(option, least: Math.Max(1, option.Count(c => c is '=' or ':'))) is { } listed => listed,
        _ => throw Refusal.Of(path, $"{Refusal.Quote(option)} names no stage codes. "
            + "Give --stage-codes aasm, rk, dreams, or a list such as 1=W,2=REM,3=N1,4=N2,5=N3."),
    };

    /// <summary>Reads pairs such as "0: Wake, 1: N1" or "W=0, N1=1" from text; null if there are too few.</summary>
    public static StageCodes? FromLegend(string text, int least = 3)
    {
        foreach (Regex pattern in new[] { CodeThenName(), NameThenCode() })
        {
            var found = new Dictionary<int, SleepStage>();
            foreach (Match pair in pattern.Matches(text))
            {
                if (StageNames.TryParseInColumn(pair.Groups["name"].Value, out SleepStage stage))
                {
                    found[int.Parse(pair.Groups["code"].ValueSpan, CultureInfo.InvariantCulture)] = stage;
                }
            }

            if (found.Count >= least)
            {
                return new StageCodes(found);
            }
        }

        return null;
    }

    public override string ToString() => string.Join(", ", stages.Select(pair => $"{pair.Key} {pair.Value.Name()}"));

    [GeneratedRegex(@"(?<![\w-])(?<code>-?[0-9]{1,3}) *[:=] *(?<name>(?i:stage )?[\w?]+)")]
    private static partial Regex CodeThenName();

    [GeneratedRegex(@"\b(?<name>\w+) *[:=] *(?<code>-?[0-9]{1,3})\b")]
    private static partial Regex NameThenCode();
}

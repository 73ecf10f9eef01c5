using System.Text.RegularExpressions;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Sleep stages to and from text.</summary>
public static partial class StageNames
{
    /// <summary>W, N1, N2, N3, REM or ?.</summary>
    public static string Name(this SleepStage stage) => stage switch
    {
        SleepStage.Wake => "W",
        SleepStage.N1 => "N1",
        SleepStage.N2 => "N2",
        SleepStage.N3 => "N3",
        SleepStage.Rem => "REM",
        _ => "?",
    };

    /// <summary>The stage as EDF+ spells it in an annotation, such as "Sleep stage N2".</summary>
    public static string AnnotationText(this SleepStage stage) =>
        $"Sleep stage {(stage == SleepStage.Rem ? "R" : stage.Name())}";

    /// <summary>
    /// Reads a stage as scoring programs spell it, in any case. Stages 3 and 4 of Rechtschaffen and Kales are N3, and
    /// movement time is unknown. A bare number is not a name, because its meaning differs between programs.
    /// </summary>
    public static bool TryParse(string text, out SleepStage stage)
    {
        // NSRR writes "Stage 2 sleep|2" and "SRO:Stage2Sleep".
        string name = text.Split('|')[0].Trim().ToUpperInvariant();
        string core = name.Length > 40 ? "" : Decoration().Replace(name, "");
        bool saysStage = name.Contains("STAGE", StringComparison.Ordinal);
        SleepStage? found = core switch
        {
            "W" or "WAKE" or "AWAKE" or "WK" or "WAKEFULNESS" or "S0" or "N0" => SleepStage.Wake,
            "N1" or "S1" or "NREM1" => SleepStage.N1,
            "N2" or "S2" or "NREM2" => SleepStage.N2,
            "N3" or "S3" or "NREM3" or "N4" or "S4" or "NREM4" or "SWS" => SleepStage.N3,
            "R" or "REM" or "RAPIDEYEMOVEMENT" => SleepStage.Rem,
            "?" or "UNSCORED" or "NOTSCORED" or "UNS" or "MT" or "MOVEMENTTIME" => SleepStage.Unknown,
            "0" when saysStage => SleepStage.Wake,
            "1" when saysStage => SleepStage.N1,
            "2" when saysStage => SleepStage.N2,
            "3" or "4" when saysStage => SleepStage.N3,
            "UNKNOWN" or "U" or "M" when saysStage => SleepStage.Unknown,
            _ => null,
        };
        stage = found ?? SleepStage.Unknown;
        return found is not null;
    }

    /// <summary>Also accepts words that mean "unscored" in a column of stages, but name an event elsewhere.</summary>
    internal static bool TryParseInColumn(string text, out SleepStage stage) => TryParse(text, out stage)
        || text.ToUpperInvariant() is "" or "-" or "U" or "M" or "A" or "L" or "ART" or "ARTEFACT" or "ARTIFACT"
            or "MOVEMENT" or "UNKNOWN" or "N/A" or "NA" or "NAN";

    [GeneratedRegex(@"^SRO:|SLEEP|STAGE|[\s_:-]")]
    private static partial Regex Decoration();
}

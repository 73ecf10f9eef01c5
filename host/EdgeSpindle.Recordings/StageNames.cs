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
    /// Reads a stage as scoring programs spell it, in any case and in the common languages. Stages 3 and 4 of
    /// Rechtschaffen and Kales are N3, and movement time is unknown. A bare number is not a name, because its meaning
    /// differs between programs.
    /// </summary>
    public static bool TryParse(string text, out SleepStage stage) => TryParse(text, isStage: false, out stage);

    /// <summary>Also accepts words that are a stage, or mean "unscored", only where a stage is expected.</summary>
    internal static bool TryParseInColumn(string text, out SleepStage stage) =>
        TryParse(text, isStage: true, out stage);

    /// <summary>Whether a word is a stage of wake or sleep, if it stands where one is expected.</summary>
    internal static bool IsName(string text) =>
        TryParseInColumn(text, out SleepStage stage) && stage != SleepStage.Unknown;

    /// <summary>Whether a stage is a wearable's light sleep, which is N1 and N2 together.</summary>
    internal static bool IsLight(string text) => Light().IsMatch(Core(text, out _));

    private static bool TryParse(string text, bool isStage, out SleepStage stage)
    {
        string core = Core(text, out bool isDecorated);
        bool saysStage = isDecorated && StageWord().IsMatch(text);
        SleepStage? found = core switch
        {
            "W" or "WAKE" or "AWAKE" or "WK" or "WAKEFULNESS" or "S0" or "N0" or "WACH" or "EVEIL" or "VEILLE"
                or "VEGLIA" or "SVEGLIO" or "VIGILIA" or "DESPIERTO" or "ACORDADO" or "WAKKER" or "WAAK" or "VAKEN"
                or "VAGEN" or "CZUWANIE" or "БОДРСТВОВАНИЕ" or "覚醒" or "清醒" or "각성" => SleepStage.Wake,
            "N1" or "S1" or "NREM1" or "NONREM1" => SleepStage.N1,
            "N2" or "S2" or "NREM2" or "NONREM2" => SleepStage.N2,
            "N3" or "S3" or "NREM3" or "NONREM3" or "N4" or "S4" or "NREM4" or "NONREM4" or "SWS" => SleepStage.N3,
            "R" or "REM" or "RAPIDEYEMOVEMENT" or "PARADOXAL" or "PARADOXICAL" or "レム" or "快速眼动" => SleepStage.Rem,
            "?" or "UNSCORED" or "NOTSCORED" or "UNS" or "MT" or "MOVEMENTTIME" => SleepStage.Unknown,
            "0" when saysStage => SleepStage.Wake,
            "1" when saysStage => SleepStage.N1,
            "2" when saysStage => SleepStage.N2,
            "3" or "4" or "3/4" when saysStage => SleepStage.N3,
            _ when !isStage && !(isDecorated && core.Length > 0) => null,
            "VALVE" => SleepStage.Wake,
            "I" => SleepStage.N1,
            "II" => SleepStage.N2,
            _ when Light().IsMatch(core) => SleepStage.N2,
            "III" or "IV" or "DEEP" or "TIEF" or "PROFOND" or "LENTPROFOND" or "PROFONDO" or "PROFUNDO" or "DIEP"
                or "DIEPE" or "DJUP" or "深睡" or "ГЛУБОКИЙ" => SleepStage.N3,
            "SP" or "PS" or "MOR" => SleepStage.Rem,
            _ when (isStage || saysStage) && Unscored().IsMatch(core) && !(isDecorated && core is "") =>
                SleepStage.Unknown,
            _ => null,
        };
        stage = found ?? SleepStage.Unknown;
        return found is not null;
    }

    /// <summary>The name without its accents, and without the words for "sleep" and "stage".</summary>
    private static string Core(string text, out bool isDecorated)
    {
        // NSRR writes "Stage 2 sleep|2" and "SRO:Stage2Sleep". "S  2" is BrainVision's stimulus 2.
        string name = text.Split('|')[0].Trim().ToUpperInvariant();
        name = name is { Length: > 48 } or ['S', ' ', ' ', _] ? "#" : ColumnName.Plain(name);
        string bare = Spacing().Replace(name, ""), core = Spacing().Replace(Decoration().Replace(name, ""), "");
        isDecorated = core.Length < bare.Length;
        return core;
    }

    [GeneratedRegex(@"^SRO:|^COMMENT/|^HKCATEGORYVALUESLEEPANALYSIS|A?SLEEP|STAGE|STAD(IUM|IO|E)|ESTADIO|ESTAGIO"
        + "|FASE|ETAPA|SCHLAF|SOMMEIL|SUENO|SONNO|SONO|SLAAP|SOMN|СТАДИЯ|СОН|睡眠|期")]
    private static partial Regex Decoration();

    [GeneratedRegex("stag|stad|fase|etapa|стадия", RegexOptions.IgnoreCase)]
    private static partial Regex StageWord();

    [GeneratedRegex(@"[\s_:-]|\.$")]
    private static partial Regex Spacing();

    [GeneratedRegex("^(LIGHT|CORE|LEICHT(ER)?|(LENT)?LEGER|LEGGERO|LIGERO|LEVE|LICHTE|浅睡)$")]
    private static partial Regex Light();

    [GeneratedRegex(@"^(|[UMALX]|N/?A|NAN|NONE|NULL|ART|ART[EI]FA[CK]T[OS]?|ARTEFATTO|MOVE?|MVT|MOU?VEMENT"
        + "|MOVIMI?ENTO|BEWEG[UI]NG|UNKNOWN|UNDEFINED|UNSTAGED|UNSCORABLE|INCONCLUSIVE|UNBEKANNT|INCONNU|NONSCORE)$")]
    private static partial Regex Unscored();
}

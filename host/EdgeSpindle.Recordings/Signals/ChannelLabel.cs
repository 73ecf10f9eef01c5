using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>What a channel's label says of it: its electrodes, and how well it suits as the EEG of sleep.</summary>
internal static partial class ChannelLabel
{
    public const int Unnamed = 100;
    public const int NotEeg = 200;

    /// <summary>A counter, a clock, or a figure that a device has computed.</summary>
    public const int NoSignal = 300;

    private const int CentralSites = 3;

    // Spindles are largest over the centre, and the shipped models were trained on central and frontal channels.
    private static readonly string[] Preferred = ["C3", "C4", "CZ", "FPZ", "FZ", "F3", "F4", "PZ", "P3", "P4"];

    /// <summary>
    /// Lower is better: a central site against a mastoid, a preferred site (derived before bare), any other EEG, no
    /// clue, another kind of signal, no signal at all.
    /// </summary>
    public static int Rank(string label)
    {
        string words = Words(label);
        if (KindOf(words) is { } other)
        {
            return other;
        }

        string[] sites = Sites(words);
        int preferred = sites is [string site, ..] ? Array.IndexOf(Preferred, site) : -1;
        return sites switch
        {
            [_, "M1" or "M2"] when preferred is >= 0 and < CentralSites => preferred,
            ["M1" or "M2", ..] => Unnamed + 1,
            [] when !words.Contains("EEG", StringComparison.Ordinal) => Unnamed,
            _ => CentralSites + (2 * (preferred >= 0 ? preferred : Preferred.Length))
                + (sites.Length == 1 && preferred >= 0 ? 1 : 0),
        };
    }

    public static bool IsEeg(string label) => Rank(label) < Unnamed;

    /// <summary>"RAW_TP9" gives TP9 and "POL C3:A2 (filtered)" gives C3-M2. Empty for what is not EEG.</summary>
    public static string Electrodes(string label) =>
        Words(label) is var words && KindOf(words) is null ? string.Join('-', Sites(words)) : "";

    private static int? KindOf(string words) =>
        Bookkeeping().IsMatch(words) ? NoSignal : OtherSignal().IsMatch(words) ? NotEeg : null;

    private static string Words(string label) => Separator().Replace(label.ToUpperInvariant(), " ").Trim();

    private static string[] Sites(string words) => [.. words.Split(' ').Where(word => Site().IsMatch(word)).Take(2)
        .Select(site => site is "A1" or "A2" ? $"M{site[1]}" : site)];

    [GeneratedRegex(@"[\W_]+|(?<=EEG|RAW)(?=[A-Z]{1,2}[\dZ])|(?<=[CFOPT][\dZ])(?=[AM][12]|REF|EEG|RAW)")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^((FP|AF|F|FC|FT|C|T|CP|TP|P|PO|O)(\d{1,2}|Z)|[AM][12])$")]
    private static partial Regex Site();

    [GeneratedRegex(@"E[OMCK]G|\b[LR]OC\b|\bE[12]\b|CHIN|\bLEG|RESP|FLOW|THOR|ABD|S[AP] ?O2|\bSAT\b|PULSE|PLETH|SNOR"
        + @"|TEMP|\bPOS|LIGHT|PPG|\b(GSR|EDA|HR)\b")]
    private static partial Regex OtherSignal();

    [GeneratedRegex(@"DELTA|THETA|ALPHA|BETA|GAMMA|\bSIGMA\b|\bPOW|\bPSD|ATTENTION|MEDITATION"
        + @"|\bHSI|CQ\b|\bEQ\b|QUAL|\bIMP(ED|\b)|CONTACT|INTERPOL|HEADBAND|BATT|RSSI|STATUS"
        + @"|COUNT(ER)?\b|PACK(ET|AGE)|\bPKT|\bSEQ|INDEX|\bIDX|SAMPLE ?(N|ID)|FRAME|\bEPOCH"
        + @"|TIME|CLOCK|\bTICK|\b(MILLIS|MICROS|TS)\b|\bACC|GYRO|\bMAG|\bMOT(ION)?\b|\bIMU|^[AGM]? ?[XYZ]$"
        + @"|TRIG|MARKER|EVENT|\bSTIM?\b|HYPNO|STAGE|\bLABEL")]
    private static partial Regex Bookkeeping();
}

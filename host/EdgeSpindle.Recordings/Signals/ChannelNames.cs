using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Finds channels by the names that people use, and ranks them as EEG for sleep.</summary>
internal static partial class ChannelNames
{
    public const int Unnamed = 100;
    public const int NotEeg = 200;
    private const int MostListed = 40;

    // Spindles are largest over the centre, and the shipped models were trained on central and frontal channels.
    private static readonly string[] Preferred = ["C3", "C4", "CZ", "FPZ", "FZ", "F3", "F4", "PZ", "P3", "P4"];

    /// <summary>Lower is better: a preferred site, any label that says EEG, no clue, another kind of signal.</summary>
    public static int Rank(string label)
    {
        string site = Key(label).Split('-')[0];
        int preferred = Array.IndexOf(Preferred, site);
        return OtherSignal().IsMatch(label) ? NotEeg
            : preferred >= 0 ? preferred
            : site is "M1" or "M2" ? Unnamed + 1
            : ScalpSite().IsMatch(site) || label.Contains("EEG", StringComparison.OrdinalIgnoreCase) ? Preferred.Length
            : Unnamed;
    }

    public static bool IsEeg(string label) => Rank(label) < Unnamed;

    /// <summary>The index of a channel, or those of a channel and its reference.</summary>
    public static int[] Resolve(Recording recording, string wanted)
    {
        wanted = wanted.Trim();
        if (Find(recording, wanted) is { } single)
        {
            return [single];
        }

        for (int dash = wanted.IndexOf('-'); dash >= 0; dash = wanted.IndexOf('-', dash + 1))
        {
            if (Find(recording, wanted[..dash].Trim()) is { } active
                && Find(recording, wanted[(dash + 1)..].Trim()) is { } reference)
            {
                return active != reference
                    ? [active, reference]
                    : throw Refusal.Of(recording.Path, $"{Refusal.Quote(wanted)} subtracts a channel from itself. "
                        + "Give --channel two different ones.");
            }
        }

        // EDF cuts labels at 16 characters, and C3 is a fair name for the only channel that starts at C3.
        string key = Key(wanted);
        return [Only(recording, wanted, label => label.Length >= 15
                && wanted.StartsWith(label, StringComparison.OrdinalIgnoreCase))
            ?? Only(recording, wanted, label => Key(label).StartsWith($"{key}-", StringComparison.Ordinal))
            ?? throw Refusal.Of(recording.Path, $"there is no channel {Refusal.Quote(wanted)}. Give --channel a name, "
                + $"a number or a difference of two of these: {List(recording)}.")];
    }

    public static string List(Recording recording) =>
        List(recording, [.. Enumerable.Range(0, recording.Channels.Count)]);

    private static string List(Recording recording, int[] indices) =>
        string.Join(", ", indices.Take(MostListed).Select(i => $"{i + 1} {Refusal.Quote(recording.Channels[i].Label)}"))
        + (indices.Length > MostListed ? $" and {indices.Length - MostListed} more that inspect lists" : "");

    private static int? Find(Recording recording, string name)
    {
        int? numbered = int.TryParse(name.TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out int n)
            && n >= 1 && n <= recording.Channels.Count ? n - 1 : null;
        string key = Key(name);
        return Only(recording, name, label => label == name)
            ?? numbered
            ?? Only(recording, name, label => label.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? Only(recording, name, label => key.Length > 0 && Key(label) == key);
    }

    private static int? Only(Recording recording, string name, Func<string, bool> matches)
    {
        int[] found =
            [.. Enumerable.Range(0, recording.Channels.Count).Where(i => matches(recording.Channels[i].Label))];
        return found.Length <= 1
            ? found.Cast<int?>().FirstOrDefault()
            : throw Refusal.Of(recording.Path, $"{Refusal.Quote(name)} fits several channels. "
                + $"Give --channel the number of one: {List(recording, found)}.");
    }

    /// <summary>"EEG C3-Ref" gives C3 and "c3:a2" gives C3-M2: ears and mastoids stand in for each other.</summary>
    private static string Key(string label)
    {
        string bare = Decoration().Replace(label.ToUpperInvariant(), "");
        return Ear().Replace(Separator().Replace(bare, "-").Trim('-'), "M$1");
    }

    [GeneratedRegex(@"^EEG[\s_:-]*(?=[A-Z])|[\s_:-]+(REF|LE|AVG)$|\.+$")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"[\s_:/()-]+|(?<=^[A-Z]{1,2}[\dZ])(?=[AM][12]$)")]
    private static partial Regex Separator();

    [GeneratedRegex(@"\bA([12])\b")]
    private static partial Regex Ear();

    [GeneratedRegex(@"^(FP|AF|F|FC|FT|C|T|CP|TP|P|PO|O)(\d{1,2}|Z)$")]
    private static partial Regex ScalpSite();

    [GeneratedRegex(@"E[OMCK]G|\b[LR]OC\b|\bE[12]\b|CHIN|\bLEG|RESP|FLOW|THOR|ABD|S[AP]O2|PULSE|PLETH|SNOR|TEMP|\bPOS"
        + @"|\bACC|GYRO|STATUS|TRIG|MARKER|EVENT|HYPNO|STAGE|LIGHT|BATT", RegexOptions.IgnoreCase)]
    private static partial Regex OtherSignal();
}

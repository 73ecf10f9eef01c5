using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Finds channels by the names that people use.</summary>
internal static partial class ChannelNames
{
    private const int MostListed = 40;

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
            ?? Only(recording, wanted, label =>
                ChannelLabel.Electrodes(label).StartsWith($"{key}-", StringComparison.Ordinal))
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
            ?? Only(recording, name, label => key.Length > 0 && Key(label) == key)
            ?? Only(recording, name, label => key.Length > 0 && ChannelLabel.Electrodes(label) == key);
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
}

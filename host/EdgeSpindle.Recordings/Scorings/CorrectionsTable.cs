using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>
/// The scoring that a person's corrections are kept in. A few scattered rows would mislead the guesses that other
/// tables need, so it has a title, and is read as it stands.
/// </summary>
public static partial class CorrectionsTable
{
    private const int Version = 1;

    /// <summary>The file's text.</summary>
    /// <param name="recording">Says in a few plain words which recording is corrected.</param>
    /// <param name="rows">Stages, labelled as in EDF+, and events.</param>
    public static string Format(string recording, IEnumerable<ScoredEvent> rows) =>
        $"# EdgeSpindle corrections version {Version} of {recording}\nonset,duration,label\n"
        + string.Concat(rows.OrderBy(row => row.StartSeconds).Select(row => FormattableString.Invariant(
            $"{row.StartSeconds:0.###},{row.EndSeconds - row.StartSeconds:0.###},{Cell(row.Label)}\n")));

    /// <summary>Which recording a file corrects; null if it is no such table.</summary>
    /// <exception cref="InvalidDataException">It is in a newer format.</exception>
    public static string? RecordingOf(string path) => RecordingOf(TextHead.Read(path));

    internal static string? RecordingOf(TextHead head) =>
        Title().Match(head.Comments.FirstOrDefault() ?? "") is not { Success: true } title ? null
        : int.Parse(title.Groups[1].Value, CultureInfo.InvariantCulture) <= Version ? title.Groups[2].Value
        : throw Refusal.Of(head.Path, $"it holds corrections of version {title.Groups[1].Value}. Update EdgeSpindle.");

    internal static Scoring Read(string path, ScoringOptions options)
    {
        var draft = new ScoringDraft(path, "corrections", options) { HasOnlyKnownStages = true };
        foreach (DelimitedRow row in DelimitedTable.Read(path, "onset", "duration", "label").Rows)
        {
            draft.AddAnnotation(Seconds("onset"), Seconds("duration"), row["label"]);

            double Seconds(string column) => row.Number(column) is >= 0 and double seconds
                ? seconds
                : throw row.Error($"{column} must be zero or more seconds. Correct the cell.");
        }

        return draft.Finish();
    }

    private static string Cell(string label) =>
        label.Any(",;\t\"".Contains) ? $"\"{label.Replace("\"", "\"\"")}\"" : label;

    // A spreadsheet may have quoted the line, and filled it up with delimiters.
    [GeneratedRegex("""^EdgeSpindle corrections version ([0-9]{1,9}) of ([^",;\t]*)""")]
    private static partial Regex Title();
}

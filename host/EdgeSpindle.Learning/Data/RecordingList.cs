using System.Text.RegularExpressions;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Learning.Data;

/// <summary>A CSV that names recordings, their scoring and their subjects, with every file in it opened.</summary>
public sealed partial record RecordingList(string Path, IReadOnlyList<ListedRecording> Entries)
{
    /// <param name="path">The CSV.</param>
    /// <param name="task">What each scoring must hold; null reads no scoring.</param>
    /// <param name="dataFolder">What its paths are relative to; null for the CSV's own folder.</param>
    /// <param name="progress">From 0 to 1.</param>
    /// <param name="defaults">The EOG and EMG of the rows that name none.</param>
    public static RecordingList Open(
        string path,
        ModelTask? task,
        string? dataFolder = null,
        IProgress<double>? progress = null,
        RecordingOptions? defaults = null)
    {
        ListRow[] rows = ReadRows(path, dataFolder, defaults);
        return new RecordingList(
            path, Concurrently.Map(rows, progress, (row, part) => new ListedRecording(row, task, part)));
    }

    /// <summary>Runs the device's front end over every recording.</summary>
    public ScoredRecording[] Scan(IProgress<double>? progress = null) =>
        Concurrently.Map(Entries, progress, (entry, part) => entry.Scan(part));

    /// <summary>The checked rows, with no file of theirs opened.</summary>
    internal static ListRow[] ReadRows(string path, string? dataFolder, RecordingOptions? defaults = null)
    {
        var table = DelimitedTable.Read(path, "recording", "subject");
        if (table.Rows.Count == 0)
        {
            throw new InvalidDataException($"{path} has a header but no recordings. Add a row for each.");
        }

        string folder = dataFolder ?? System.IO.Path.GetDirectoryName(path) ?? "";
        ListRow[] rows = [.. table.Rows.Select(row => ListRow.Parse(row, folder, defaults))];
        if (rows.GroupBy(row => System.IO.Path.GetFullPath(row.Recording)).FirstOrDefault(
            same => same.DistinctBy(row => row.Subject).Count() > 1) is { } twice)
        {
            throw twice.Last().Source!.Error(
                $"{twice.Last().Recording} is also listed for another subject, "
                + "which would put it on both sides of a split. Give it one subject.");
        }

        RefuseAccentsInTwoForms(rows);
        return rows;
    }

    // Invariant globalization has no Unicode normalization, so the two forms can be noticed but not merged.
    private static void RefuseAccentsInTwoForms(ListRow[] rows)
    {
        foreach (ListRow row in rows.Where(row => CombinedLetter().IsMatch(row.Subject)))
        {
            string name = string.Join(@"\P{IsBasicLatin}", CombinedLetter().Split(row.Subject).Select(Regex.Escape));
            if (rows.FirstOrDefault(other => Regex.IsMatch(other.Subject, $"^{name}$")) is { } twin)
            {
                throw row.Source!.Error($"the subjects {row.Subject} and {twin.Subject} may be one, with accents in "
                    + "two Unicode forms. Copy one cell over the other, or write them without accents.");
            }
        }
    }

    [GeneratedRegex(@".\p{IsCombiningDiacriticalMarks}+")]
    private static partial Regex CombinedLetter();
}

using EdgeSpindle.Learning.Models;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Learning.Data;

/// <summary>A CSV that names recordings, their scoring and their subjects, with every file in it opened.</summary>
public sealed record RecordingList(string Path, IReadOnlyList<ListedRecording> Entries)
{
    /// <param name="path">The CSV, or several joined by +.</param>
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
        string[] lists = File.Exists(path) || !path.Split('+').Any(File.Exists) ? [path] : path.Split('+');
        ListRow[] rows = [.. lists.SelectMany(list => ReadList(list, dataFolder, defaults))];
        SubjectCheck.Run(rows);
        return rows;
    }

    private static ListRow[] ReadList(string path, string? dataFolder, RecordingOptions? defaults)
    {
        var table = DelimitedTable.Read(path, "recording", "subject");
        if (table.Rows.Count == 0)
        {
            throw new InvalidDataException($"{path} has a header but no recordings. Add a row for each.");
        }

        string folder = dataFolder ?? System.IO.Path.GetDirectoryName(path) ?? "";
        return [.. table.Rows.Select(row => ListRow.Parse(row, folder, defaults) with { List = path })];
    }
}

using System.IO.Enumeration;
using System.Numerics.Tensors;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>A recording that a study uses, or the reason why it does not.</summary>
public sealed record DatabaseEntry(string Name, CapRecording? Recording, string? SkipReason = null)
{
    public ScoredNight? Night { get; init; }
}

/// <summary>
/// The nights of a study: a list, whose every row must be sound, or a folder as PhysioNet ships the CAP Sleep Database,
/// of which what cannot be used is skipped.
/// </summary>
public static class CapDatabase
{
    /// <summary>Their features take 1.2 GB. The whole database has about 1,000.</summary>
    public const int MostHours = 1500;

    /// <param name="path">The folder or the list.</param>
    /// <param name="subjects">Names, with * and ? as wildcards; none takes all.</param>
    /// <param name="channel">For every recording that the list gives none.</param>
    /// <param name="dataFolder">What a list's paths are relative to.</param>
    public static DatabaseEntry[] Open(
        string path, IReadOnlyList<string> subjects, string? channel = null, string? dataFolder = null)
    {
        bool isFolder = Directory.Exists(path);
        ListRow[] rows =
        [
            .. (isFolder ? RowsOf(path) : RecordingList.ReadRows(path, dataFolder))
                .Where(row => subjects.Count == 0
                    || subjects.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, row.Subject)))
                .Select(row => row with
                {
                    RecordingOptions = row.RecordingOptions with { Channel = row.RecordingOptions.Channel ?? channel },
                }),
        ];
        if (rows.Length == 0)
        {
            throw new InvalidDataException(subjects.Count > 0
                ? $"{path} has no subject that fits --subjects {string.Join(',', subjects)}. Try one like 'nfle*'."
                : $"{path} holds no EDF file. Give the folder with n1.edf, n1.txt and so on, or a list.");
        }

        DatabaseEntry[] entries = Concurrently.Map(rows, null, (row, _) => Open(row));
        double hours = entries.Sum(entry => entry.Recording?.Signal.DurationSeconds ?? 0) / 3600;
        return hours <= MostHours ? entries : throw new InvalidDataException(
            $"{path} has {hours:0} hours of signal, and a study takes {MostHours}. Choose some with --subjects.");
    }

    /// <summary>Computes the features. A night without signal, or with that of an earlier one, is skipped.</summary>
    public static DatabaseEntry[] Measure(DatabaseEntry[] entries, IProgress<double>? progress = null)
    {
        DatabaseEntry[] measured = Concurrently.Map(entries, progress, (entry, part) =>
            entry with { Night = entry.Recording is null ? null : ScoredNight.Of(entry.Recording, part) });
        Dictionary<(int, float), string> seen = [];
        return [.. measured.Select(entry => entry.Night switch
        {
            { Seconds: [] } => new(entry.Name, null, "its signal is flat or missing wherever it is scored."),
            { } night when !seen.TryAdd(Fingerprint(night), entry.Name) => new(
                entry.Name, null, $"it is a copy of {seen[Fingerprint(night)]}, which would spoil the split."),
            _ => entry,
        })];
    }

    private static (int, float) Fingerprint(ScoredNight night) =>
        (night.Seconds.Length, TensorPrimitives.Sum(night.Features[night.Seconds.Length / 2]));

    private static DatabaseEntry Open(ListRow row)
    {
        string name = Path.GetFileName(row.Recording);
        try
        {
            return row.Scorings is []
                ? new(name, null, $"there is no {Path.ChangeExtension(name, "txt")} with its scoring beside it.")
                : new(name, new CapRecording(row));
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return row.Source is { } listed
                ? throw listed.Error(ListedRecording.InColumns(cause.Message))
                : new(name, null, cause.Message.Replace("--scoring-offset", "scoring_offset_s in a list"));
        }
    }

    /// <summary>Each recording with the text file of its name. A lone scoring gets a row, to be reported.</summary>
    private static IEnumerable<ListRow> RowsOf(string folder)
    {
        static string? WithExtension(IEnumerable<string> files, params string[] extensions) => files.FirstOrDefault(
            file => extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase));

        // Shorter names first, so that n2 comes before n10.
        return
            from file in Directory.GetFiles(folder).Order(StringComparer.Ordinal)
            where !Path.GetFileName(file).StartsWith('.')
            group file by Path.GetFileNameWithoutExtension(file).ToUpperInvariant() into files
            let scoring = WithExtension(files, ".txt")
            let recording = WithExtension(files, ".edf", ".bdf")
            where recording is not null || (scoring is not null && char.IsAsciiDigit(files.Key[^1]))
            orderby files.Key.TrimEnd("0123456789".ToCharArray()), files.Key.Length
            select new ListRow(
                Source: null,
                recording ?? Path.ChangeExtension(scoring, "edf"),
                scoring is null ? [] : [scoring],
                files.Key,
                new RecordingOptions(),
                new ScoringOptions(),
                double.PositiveInfinity,
                IsEvaluated: true);
    }
}

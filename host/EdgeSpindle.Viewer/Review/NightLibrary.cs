using System.Collections.Immutable;
using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Device;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Viewer.Review;

/// <summary>The nights that the page may show. Only one is open at a time, so memory does not grow with them.</summary>
/// <param name="output">The folder for what belongs to no night that is there already.</param>
/// <param name="reading">How to read the recordings.</param>
public sealed class NightLibrary(string output, RecordingOptions reading) : IDisposable
{
    private readonly Lock _gate = new();
    private OpenNight? _open;

    public int Count => Places.Count;

    internal string Output => output;

    internal ImmutableList<NightPlace> Places { get; private set; } = [];

    /// <summary>Adds a recording. Results in the output folder are shown with it if they are its own.</summary>
    public void AddRecording(string path) => Add(new NightPlace(
        Path.GetFileName(path), path, ResultFiles.SourceIn(output) == Path.GetFileName(path) ? output : null, output));

    /// <summary>Adds the results and the EDF and BDF files in a folder, and the result folders in it.</summary>
    public void AddFolder(string folder)
    {
        AddResults(folder, output);
        foreach (string child in Directory.GetFileSystemEntries(folder).Where(NightPlace.IsPlain).Order())
        {
            if (Directory.Exists(child) && !child.EndsWith(NightPlace.CorrectedSuffix, StringComparison.Ordinal))
            {
                AddResults(child, Path.Combine(output, Path.GetFileName(child)));
            }
            else if (!SavedResults.AreIn(folder) && IsEdfRecording(child))
            {
                Add(new NightPlace(Path.GetFileName(child), child, Results: null, output));
            }
        }
    }

    /// <summary>Opens the only night now, so that a bad file is refused at once. Returns what to tell of it.</summary>
    /// <param name="expert">The path of a scoring to show beside it, or null.</param>
    /// <param name="options">How to read that.</param>
    /// <param name="progress">From 0 to 1.</param>
    public IReadOnlyList<Notice> OpenSingle(string? expert, ScoringOptions options, IProgress<double>? progress = null)
    {
        Places = [Places.Single() with { Expert = expert is null ? null : (expert, options) }];
        _open = new OpenNight(Places[0], progress);
        return _open.Notices;
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _open?.Dispose();
        }
    }

    internal void AddResults(string folder, string own)
    {
        if (SavedResults.AreIn(folder) && new[] { ResultFiles.Summary }.Concat(Directory.GetFiles(folder, "*.csv"))
            .All(file => NightPlace.IsPlain(Path.Combine(folder, Path.GetFileName(file)))))
        {
            string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
            Add(new NightPlace(name, RecordingIn(folder), folder, own));
        }
    }

    internal T With<T>(string name, Func<OpenNight, T> use)
    {
        lock (_gate)
        {
            if (_open?.Place.Name != name)
            {
                var next = new OpenNight(Places.Find(place => place.Name == name)
                    ?? throw new InvalidDataException($"There is no night '{name}' here."));
                _open?.Dispose();
                _open = next;
            }

            return use(_open);
        }
    }

    /// <summary>Of the nights with results. Those that cannot be read are given by name, with the reason.</summary>
    internal NightTrends Trends(out Dictionary<string, string> errors)
    {
        List<TrendNight> nights = [];
        errors = [];
        foreach (NightPlace place in Places.Where(place => place.Results is not null))
        {
            try
            {
                nights.Add(new TrendNight(place.Name, SavedResults.Read(place.Results!)));
            }
            catch (Exception exception) when (exception is InvalidDataException or IOException)
            {
                errors[place.Name] = exception.Message;
            }
        }

        return new NightTrends(nights);
    }

    /// <summary>The file that the results name, or else what a board or the newest monitor left there.</summary>
    private static string? RecordingIn(string folder)
    {
        string? source = ResultFiles.SourceIn(folder);
        string[] files = [.. Directory.GetFiles(folder).Where(NightPlace.IsPlain)];
        return Array.Find(files, file => Path.GetFileName(file) == source && !NightLogFile.IsLog(file))
            ?? Array.Find(files, file => Path.GetFileName(file) is EegDownload.FileName or "synthetic.bdf")
            ?? Directory.GetFiles(folder, "raw*.bdf").Intersect(files).MaxBy(file => (file.Length, file));
    }

    private static bool IsEdfRecording(string path)
    {
        try
        {
            return Path.GetExtension(path).ToUpperInvariant() is ".EDF" or ".BDF" && File.Exists(path)
                && InputFile.Identify(path) == InputKind.Recording;
        }
        catch (InvalidDataException)
        {
            // Listed all the same: opening it says what is wrong.
            return true;
        }
    }

    private void Add(NightPlace place)
    {
        lock (_gate)
        {
            string name = place.Name;
            for (int copy = 2; Places.Exists(other => other.Name == name); copy++)
            {
                name = $"{place.Name} ({copy})";
            }

            Places = Places.Add(place with { Name = name, Reading = reading });
        }
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Batch;

/// <summary>How one recording of a batch ended. With neither summary nor error, it was already done.</summary>
public sealed record NightOutcome(
    string Recording, string Folder, IReadOnlyList<Notice> Notices, NightSummary? Summary = null, string? Error = null);

/// <summary>
/// Analyzes many recordings on all cores, each into its own subfolder. A night that another process is working on
/// is left for last and then awaited, so that it is done on return even if that process was killed.
/// </summary>
public sealed class BatchRun(string folder, FileAnalysis analysis)
{
    private static readonly TimeSpan TableInterval = TimeSpan.FromSeconds(30);
    private readonly BatchFolder _folder = new(folder);
    private readonly Lock _gate = new();
    private readonly Stopwatch _sinceTable = Stopwatch.StartNew();

    /// <summary>Whether to analyze again what is already done.</summary>
    public bool Force { get; init; }

    public string TablePath => _folder.PathOf(BatchFolder.TableName);

    /// <param name="recordings">A file that is named twice is analyzed once.</param>
    /// <param name="finished">Told of each night as it ends, by one thread at a time.</param>
    /// <param name="progress">From 0 to 1.</param>
    public void Run(IEnumerable<string> recordings, Action<NightOutcome> finished, IProgress<double>? progress = null)
    {
        string[] paths = [.. recordings.DistinctBy(Path.GetFullPath)];
        analysis.Writer.Prepare(folder);
        string[] names = _folder.Claim(paths.Select(Path.GetFullPath));
        IProgress<double>?[] shares = progress.Split(paths.Length);
        ConcurrentQueue<int> busy = [];
        void Attempt(int night, Func<string, IDisposable?> take)
        {
            using IDisposable? held = take(_folder.LockOf(names[night]));
            if (held is null)
            {
                busy.Enqueue(night);
                return;
            }

            NightOutcome outcome = Analyze(paths[night], names[night], shares[night]);
            shares[night]?.Report(1);
            Announce(outcome, finished);
        }

        OnAllCores(Enumerable.Range(0, paths.Length), night => Attempt(night, FileLock.TryTake));
        OnAllCores(busy, night => Attempt(night, FileLock.Take));
        _folder.WriteTable(analysis.Writer);
    }

    private static void OnAllCores(IEnumerable<int> nights, Action<int> work) => Parallel.ForEach(
        Partitioner.Create(nights, EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
        work);

    private NightOutcome Analyze(string recording, string name, IProgress<double>? progress)
    {
        string target = _folder.PathOf(name);
        var entry = new NightEntry(name, Path.GetFullPath(recording), FileStamp.Of(recording));
        string settings = analysis.SettingsFor(recording);
        List<Notice> notices = [];
        if (!name.Equals(InputFile.NameOf(recording), StringComparison.OrdinalIgnoreCase))
        {
            notices.Add(new Notice($"{recording}: its name is taken, so its folder is {target}.", IsWarning: true));
        }

        if (!Force && _folder.Read(name) is { } last && (last.Stamp, last.Settings) == (entry.Stamp, settings)
            && analysis.Writer.IsComplete(target, analysis.Report))
        {
            return new NightOutcome(recording, target, notices);
        }

        // Marked as unfinished first: a kill in the middle leaves files of two runs side by side.
        _folder.Write(entry);
        try
        {
            _folder.RemoveDrafts(name);
            NightSummary summary = analysis.Analyze(recording, target, notices.Add, progress);
            Dictionary<string, double> figures = analysis.Writer.Write(target, summary);
            _folder.Write(entry with
            {
                Settings = settings,
                ModelId = summary.Night.ModelId,
                Warnings = string.Join(' ', summary.Warnings),
                Figures = figures,
            });
            return new NightOutcome(recording, target, notices, summary);
        }
        catch (Exception exception)
        {
            // Even a bug that one file brings out must not cost a cohort its other nights.
            bool inWords = exception is InvalidDataException or IOException or UnauthorizedAccessException;
            string error = inWords ? exception.Message : $"Unexpected failure on {recording}: {exception}";
            _folder.Write(entry with { Error = error });
            return new NightOutcome(recording, target, notices, Error: error);
        }
    }

    private void Announce(NightOutcome outcome, Action<NightOutcome> finished)
    {
        lock (_gate)
        {
            finished(outcome);
            if (_sinceTable.Elapsed > TableInterval)
            {
                _folder.WriteTable(analysis.Writer);
                _sinceTable.Restart();
            }
        }
    }
}

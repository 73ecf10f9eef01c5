using System.Collections.Concurrent;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Device;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Cli;

/// <summary>Finds and reads finished nights: result folders and night logs.</summary>
internal static class NightSources
{
    /// <summary>The night that a path is, or those directly in it.</summary>
    public static string[] In(string path) => path == "" ? []
        : !Directory.Exists(path) || SavedResults.AreIn(path) ? [path]
        : [.. Directory.GetDirectories(path).SelectMany(OfFolder).Concat(Logs(path)).Order(StringComparer.Ordinal)];

    /// <summary>What a board logged, or null for any other file.</summary>
    public static (NightResult Night, NightContext Context)? ReadLog(string path)
    {
        InputFile.CheckReadable(path);
        return NightLogFile.IsLog(path) ? OfLog(path) : null;
    }

    public static NightOutline Read(string path) => Directory.Exists(path) ? SavedResults.Read(path)
        : ReadLog(path) is var (night, context)
            ? NightOutline.Of(new NightSummary(night, context with { Report = false }))
        : throw new InvalidDataException(
            $"{path} is neither a result folder nor a night log. Give the folder that 'edgespindle analyze' wrote.");

    /// <summary>The trends of all the nights that can be read, and what is wrong with each of the others.</summary>
    public static (NightTrends Trends, string[] Errors) ReadAll(IEnumerable<string> paths)
    {
        string[] sources = [.. paths.Select(Path.TrimEndingDirectorySeparator).DistinctBy(Path.GetFullPath)];
        ILookup<string, string> byName = sources.ToLookup(Name);
        ConcurrentBag<TrendNight> nights = [];
        ConcurrentBag<string> errors = [];
        Parallel.ForEach(sources, source =>
        {
            try
            {
                nights.Add(new TrendNight(byName[Name(source)].Count() > 1 ? source : Name(source), Read(source)));
            }
            catch (Exception exception) when (CommandRunner.UserFault(exception) is { } fault)
            {
                errors.Add(fault.Message);
            }
        });
        return (new NightTrends(nights), [.. errors.Order(StringComparer.Ordinal)]);
    }

    private static (NightResult, NightContext) OfLog(string path)
    {
        BoardNight night = NightLogFile.Read(path);

        // Only in the folder that download made is the EEG known to be of the same night.
        string eeg = Path.Combine(Path.GetDirectoryName(path) ?? "", EegDownload.FileName);
        EegSignal? signal = Path.GetFileName(path) == NightDownload.LogName && File.Exists(eeg)
            ? EegSignal.Open(eeg, new RecordingOptions { Channel = "1" })
            : null;
        return (
            night.Result with { Source = Path.GetFileName(path) },
            new NightContext { Signal = signal, Warnings = night.Warnings });
    }

    private static string Name(string source) => Path.GetFileName(Path.GetFullPath(source));

    private static IEnumerable<string> OfFolder(string folder) => SavedResults.AreIn(folder) ? [folder] : Logs(folder);

    private static IEnumerable<string> Logs(string folder) =>
        Directory.EnumerateFiles(folder, "*.esl", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive });
}

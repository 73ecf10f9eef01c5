using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Cap;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Page;

namespace EdgeSpindle.Reports;

/// <summary>The one writer of a night's results, whether they come from a file, a live board or its log.</summary>
public static class ResultFiles
{
    public const string Report = "report.html";
    public const string Summary = "summary.json";
    private const string Spindles = "spindles.csv";
    private const string Alerts = "alerts.csv";
    private const string Epochs = "hypnogram.csv";
    private const string SlowWaves = "slow_waves.csv";
    private const string Cap = "cap.csv";
    private const string KComplexes = "k_complexes.csv";
    private const string SsaSpindles = "ssa_spindles.csv";
    private const string Annotations = "annotations.edf";

    private static readonly string[] Always = [Spindles, Alerts, Epochs, Annotations, Summary];
    private static readonly string[] Sometimes = [Report, SlowWaves, Cap, KComplexes, SsaSpindles];

    /// <summary>
    /// Writes every file, each whole or not at all, and summary.json last. Optional files that an earlier
    /// night left in the folder are removed if this one has none.
    /// </summary>
    public static NightSummary Write(
        string folder, NightResult night, ResultOptions? options = null, IProgress<double>? progress = null)
    {
        string In(string name) => Path.Combine(folder, name);
        Prepare(folder);
        var summary = new NightSummary(night, options ?? new ResultOptions(), progress);
        File.Delete(In(Summary));
        Array.ForEach(Sometimes, name => File.Delete(In(name)));
        NightTables.Spindles(summary, night.Spindles).Save(In(Spindles));
        NightTables.Alerts(summary).Save(In(Alerts));
        NightTables.Epochs(summary).Save(In(Epochs));
        AtomicFile.Write(In(Annotations), stream => NightAnnotations.Write(stream, summary));
        if (summary.SlowWaves is { } slow)
        {
            NightTables.SlowWaves(summary, slow.Waves).Save(In(SlowWaves));
        }

        if (summary.Cap is { } cap)
        {
            CapTable.Of(cap).Save(In(Cap));
        }

        if (night.Ssa is { } ssa)
        {
            NightTables.KComplexes(summary, ssa.KComplexes).Save(In(KComplexes));
            NightTables.Spindles(summary, ssa.Spindles).Save(In(SsaSpindles));
        }

        if (summary.Options.Report)
        {
            AtomicFile.WriteText(In(Report), ReportPage.Format(summary));
        }

        AtomicFile.Write(In(Summary), stream => SummaryJson.Write(stream, summary));
        return summary;
    }

    /// <summary>Makes the folder, so that a wrong one is refused before any long work.</summary>
    /// <param name="folder">Where results will be written.</param>
    /// <param name="inputs">Files that the results must not replace.</param>
    public static void Prepare(string folder, params IEnumerable<string> inputs)
    {
        if (folder == "" || File.Exists(folder))
        {
            throw new IOException($"'{folder}' is {(folder == "" ? "empty" : "a file")}. Give --out a folder's name.");
        }

        string[] outputs =
            [.. Always.Concat(Sometimes).Select(n => Path.GetFullPath(Path.Combine(folder, n)))];
        if (inputs.FirstOrDefault(input => File.Exists(input)
            && outputs.Contains(Path.GetFullPath(input), StringComparer.OrdinalIgnoreCase)) is { } endangered)
        {
            throw new IOException($"The results would replace {endangered}, which is an input. Give another --out.");
        }

        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"The folder '{folder}' cannot be made: {cause.Message} Give another --out.", cause);
        }
    }

    /// <summary>The source of the results that a folder holds, or null if it holds none.</summary>
    public static string? SourceIn(string folder) => SummaryJson.ReadSource(Path.Combine(folder, Summary));

    internal static bool AreIn(string folder, bool withReport) =>
        Always.Concat(withReport ? [Report] : []).All(name => File.Exists(Path.Combine(folder, name)));

    /// <summary>Clears what <see cref="AtomicFile"/> left in a killed process. Hold the folder's lock.</summary>
    internal static void RemoveDrafts(string folder)
    {
        if (Directory.Exists(folder))
        {
            Array.ForEach(Directory.GetFiles(folder, $".{new string('?', 32)}.tmp"), File.Delete);
        }
    }
}

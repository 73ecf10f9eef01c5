using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Batch;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Experiments;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Findings;
using EdgeSpindle.Reports.Page;
using static System.FormattableString;

namespace EdgeSpindle.Reports;

/// <summary>The one writer of a night's results, whether they come from a file, a live board or its log.</summary>
/// <param name="findings">The writers of all that methods may find.</param>
public sealed class ResultFiles(params IReadOnlyList<IFindingsWriter> findings) : IResultWriter
{
    public const string Report = "report.html";
    public const string Summary = "summary.json";
    internal const string Spindles = "spindles.csv";
    internal const string Alerts = "alerts.csv";
    internal const string Epochs = "hypnogram.csv";
    private const string SlowWaves = "slow_waves.csv";
    private const string Annotations = "annotations.edf";

    private static readonly string[] Always = [Spindles, Alerts, Epochs, Annotations, Summary];
    private readonly IFindingsWriter[] _writers = [.. findings, new StimulationWriter(), new MarkerWriter()];

    private string[] Sometimes => [Report, SlowWaves, .. _writers.SelectMany(writer => writer.Tables)];

    /// <summary>The source of the results that a folder holds, or null if it holds none.</summary>
    public static string? SourceIn(string folder) => SummaryJson.ReadSource(Path.Combine(folder, Summary));

    public void Prepare(string folder, params IEnumerable<string> inputs)
    {
        OutputFolder.Make(folder);
        string[] outputs = [.. Always.Concat(Sometimes).Select(name => Path.GetFullPath(Path.Combine(folder, name)))];
        if (inputs.FirstOrDefault(input => File.Exists(input)
            && outputs.Contains(Path.GetFullPath(input), StringComparer.OrdinalIgnoreCase)) is { } endangered)
        {
            throw new IOException($"The results would replace {endangered}, which is an input. Give another --out.");
        }
    }

    /// <summary>
    /// Writes every file, each whole or not at all, and summary.json last. Optional files that an earlier
    /// night left in the folder are removed if this one has none.
    /// </summary>
    public Dictionary<string, double> Write(string folder, NightSummary summary)
    {
        string In(string name) => Path.Combine(folder, name);
        OutputFolder.Make(folder);
        ResultParts parts = PartsOf(summary);
        File.Delete(In(Summary));
        Array.ForEach(Sometimes, name => File.Delete(In(name)));
        foreach ((string name, ITable table) in parts.Tables)
        {
            table.Save(In(name));
        }

        AtomicFile.Write(In(Annotations), stream => NightAnnotations.Write(stream, summary, parts.Annotations));
        if (summary.Context.Report)
        {
            AtomicFile.WriteText(In(Report), FormatReport(summary, parts));
        }

        AtomicFile.Write(In(Summary), stream => SummaryJson.Write(stream, parts.Summary, summary.Night.Gaps));
        return NightsTable.Figures(summary).Concat(parts.Figures).Where(cell => double.IsFinite(cell.Value))
            .ToDictionary();
    }

    public void Expect(EegSignal signal) => Array.ForEach(_writers, writer => writer.Expect(signal));

    /// <summary>Moves a folder's results into a subfolder named by when they were written; null without any.</summary>
    public string? SetAside(string folder)
    {
        string[] files = [.. Always.Concat(Sometimes).Select(name => Path.Combine(folder, name)).Where(File.Exists)];
        if (files.Length == 0)
        {
            return null;
        }

        string stem = Path.Combine(folder, Invariant($"earlier-{files.Max(File.GetLastWriteTime):yyyy-MM-dd-HHmm}"));
        string aside = Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? stem : Invariant($"{stem}-{n}"))
            .First(path => !Path.Exists(path));
        Directory.CreateDirectory(aside);
        Array.ForEach(files, file => File.Move(file, Path.Combine(aside, Path.GetFileName(file))));
        return aside;
    }

    /// <summary>What <see cref="Write"/> would write.</summary>
    public ResultParts PartsOf(NightSummary summary)
    {
        var parts = new ResultParts
        {
            Summary = SummaryJson.Members(summary),
            Tables =
            {
                [Spindles] = NightTables.Spindles(summary, summary.Night.Spindles),
                [Alerts] = NightTables.Alerts(summary),
                [Epochs] = NightTables.Epochs(summary),
            },
        };
        if (summary.SlowWaves is { } slow)
        {
            parts.Tables[SlowWaves] = NightTables.SlowWaves(summary, slow.Waves);
        }

        foreach (IFindingsWriter writer in _writers)
        {
            writer.Add(summary, parts);
        }

        return parts.Tables.Keys.Except([.. Always, .. Sometimes]).FirstOrDefault() is { } stray
            ? throw new InvalidOperationException($"{stray} is missing from its writer's list of tables.")
            : parts;
    }

    /// <summary>report.html, without any file.</summary>
    public string FormatReport(NightSummary summary) => FormatReport(summary, PartsOf(summary));

    public bool IsComplete(string folder, bool withReport) =>
        Always.Concat(withReport ? [Report] : []).All(name => File.Exists(Path.Combine(folder, name)));

    public void WriteNights(string path, IReadOnlyList<NightEntry> nights) =>
        NightsTable.Of(nights, _writers.SelectMany(writer => writer.Columns)).Save(path);

    private static string FormatReport(NightSummary summary, ResultParts parts) =>
        ReportPage.Format(summary, parts.Sections.Select(draw => draw()));
}

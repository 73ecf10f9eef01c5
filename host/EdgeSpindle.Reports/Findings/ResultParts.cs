using System.Text.Json.Nodes;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Page;

namespace EdgeSpindle.Reports.Findings;

/// <summary>A night's results before they are written. Each <see cref="IFindingsWriter"/> adds its own.</summary>
public sealed class ResultParts
{
    /// <summary>By file name.</summary>
    public Dictionary<string, ITable> Tables { get; } = [];

    /// <summary>The members of summary.json.</summary>
    public JsonObject Summary { get; init; } = [];

    /// <summary>The events of annotations.edf.</summary>
    public List<ScoredEvent> Annotations { get; } = [];

    /// <summary>Of the report, after those on the detector's findings. Drawn only if there is a report.</summary>
    public List<Func<Html>> Sections { get; } = [];

    /// <summary>The night's row of nights.csv, by column.</summary>
    public Dictionary<string, double> Figures { get; } = [];

    /// <summary>For a terminal.</summary>
    public List<FindingsLine> Lines { get; } = [];
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Findings;

namespace EdgeSpindle.Reports.Experiments;

/// <summary>A night's markers in the result files.</summary>
internal sealed class MarkerWriter : IFindingsWriter
{
    public const string Table = "markers.csv";

    public IReadOnlyList<string> Tables => [Table];

    public void Add(NightSummary summary, ResultParts results)
    {
        if (summary.Night.Find<Markers>() is { All: var markers })
        {
            results.Tables[Table] =
                new CsvTable<Marker>(markers).Time("time_s", one => one.TimeS).Text("text", one => one.Text);

            // With a prefix, no text can pass for a stage or a spindle when the file is read as a scoring.
            results.Annotations.AddRange(
                markers.Select(marker => new ScoredEvent(marker.TimeS, marker.TimeS, $"Marker: {marker.Text}")));
        }
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Files;

/// <summary>annotations.edf: stages and events, to lay over the recording in a viewer.</summary>
internal static class NightAnnotations
{
    public static void Write(Stream stream, NightSummary summary, IEnumerable<ScoredEvent> ofFindings)
    {
        NightResult night = summary.Night;
        EdfAnnotationWriter.Write(
            stream,
            night.StartTime,
            [.. Enumerable.Range(0, summary.Stages.EndEpoch).Select(summary.Stages.OfEpoch)],
            [
                .. night.Spindles.Select(spindle => new ScoredEvent(spindle.StartS, spindle.EndS, "Spindle")),
                .. night.AlertTimesS.Select(timeS => new ScoredEvent(timeS, timeS, "Alert")),
                .. ofFindings,
                .. night.Gaps.Select(gap => new ScoredEvent(gap.StartS, gap.EndS, "Gap")),
            ]);
    }
}

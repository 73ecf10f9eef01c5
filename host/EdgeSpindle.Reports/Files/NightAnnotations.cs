using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Files;

/// <summary>annotations.edf: stages and events, to lay over the recording in a viewer.</summary>
internal static class NightAnnotations
{
    public static void Write(Stream stream, NightSummary summary)
    {
        NightResult night = summary.Night;
        EdfAnnotationWriter.Write(
            stream,
            night.StartTime,
            [.. Enumerable.Range(0, summary.Stages.EndEpoch).Select(summary.Stages.OfEpoch)],
            [
                .. night.Spindles.Select(spindle => new ScoredEvent(spindle.StartS, spindle.EndS, "Spindle")),
                .. night.AlertTimesS.Select(timeS => new ScoredEvent(timeS, timeS, "Alert")),
                .. (summary.Cap?.Measures.Phases ?? []).Select(ruled => ruled.Phase)
                    .Select(phase => new ScoredEvent(phase.StartS, phase.EndS, $"CAP {phase.Subtype}")),
                .. night.Ssa?.KComplexes.Select(wave => new ScoredEvent(wave.StartS, wave.EndS, "K-complex")) ?? [],
                .. night.Ssa?.Spindles.Select(one => new ScoredEvent(one.StartS, one.EndS, "SSA spindle")) ?? [],
                .. night.Gaps.Select(gap => new ScoredEvent(gap.StartS, gap.EndS, "Gap")),
            ]);
    }
}

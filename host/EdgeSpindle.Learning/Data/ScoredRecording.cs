using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;

namespace EdgeSpindle.Learning.Data;

/// <summary>A recording's features, with what experts found in it.</summary>
/// <param name="Subject">Whose it is. A subject is never on both sides of a split.</param>
/// <param name="Features">From the device's front end.</param>
/// <param name="Stages">By epoch; empty if the scoring has none.</param>
/// <param name="Spindles">Without marks if the scoring has none.</param>
public sealed record ScoredRecording(
    string Subject, RecordingFeatures Features, IReadOnlyList<SleepStage> Stages, ExpertMarks Spindles)
{
    /// <summary>How many times as many copies of it the device's stage model trains on.</summary>
    public int Weight { get; init; } = 1;
}

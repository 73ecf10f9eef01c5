namespace EdgeSpindle.Recordings;

/// <summary>Something marked in a recording: a spindle, an arousal, a CAP phase (A1, A2 or A3), a note.</summary>
/// <param name="StartSeconds">From the start of the scoring, or of the recording once aligned to it.</param>
/// <param name="EndSeconds">Equal to the start for a mark without duration.</param>
/// <param name="Label">The text in the file.</param>
public sealed record ScoredEvent(double StartSeconds, double EndSeconds, string Label)
{
    /// <summary>The label of DREAMS marks, of rows of spindles.csv, and of marks in a table without labels.</summary>
    public const string SpindleLabel = "spindle";

    /// <summary>Whether the label speaks of a spindle, in any case, and not of an alert for one.</summary>
    public bool IsSpindle => Label.Contains(SpindleLabel, StringComparison.OrdinalIgnoreCase)
        && !Label.Contains("alert", StringComparison.OrdinalIgnoreCase);
}

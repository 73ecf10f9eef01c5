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
    public bool IsSpindle => Says(SpindleLabel, "spindel", "fuseau", "huso") && !Says("alert");

    /// <summary>Whether it marks a span that the scorer looked at. Other time is then not scored.</summary>
    public bool IsViewedSpan => Says("viewed") && !Says("reviewed", "unviewed", "not") && EndSeconds > StartSeconds;

    private bool Says(params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            if (Label.Contains(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}

namespace EdgeSpindle.Reports.Findings;

/// <summary>Findings in a few words.</summary>
/// <param name="Label">Up to ten characters.</param>
/// <param name="Text">Follows the label.</param>
/// <param name="InBatch">What to add where a whole night gets one line; null for nothing.</param>
public sealed record FindingsLine(string Label, string Text, string? InBatch = null);

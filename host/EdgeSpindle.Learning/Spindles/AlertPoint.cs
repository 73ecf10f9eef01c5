namespace EdgeSpindle.Learning.Spindles;

/// <summary>A threshold for alerts, and what it gave on subjects that the classifier had not seen.</summary>
/// <param name="Threshold">On the classifier's score.</param>
/// <param name="DelayS">The median, from the start of a mark.</param>
/// <param name="Precision">The share of alerts that were right.</param>
/// <param name="Recall">The share of marks that got an alert.</param>
public sealed record AlertPoint(float Threshold, float DelayS, float Precision, float Recall);

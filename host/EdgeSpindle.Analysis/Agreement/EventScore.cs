namespace EdgeSpindle.Analysis.Agreement;

/// <summary>Detections against expert marks. Scores of several recordings pool by addition.</summary>
public readonly record struct EventScore(int Marked, int Found, int Matched)
{
    public double Precision => (double)Matched / Math.Max(Found, 1);

    public double Recall => (double)Matched / Math.Max(Marked, 1);

    public double F1 => 2.0 * Matched / Math.Max(Marked + Found, 1);

    public static EventScore Pool(IEnumerable<EventScore> scores) => scores.Aggregate(
        default(EventScore), (a, b) => new EventScore(a.Marked + b.Marked, a.Found + b.Found, a.Matched + b.Matched));
}

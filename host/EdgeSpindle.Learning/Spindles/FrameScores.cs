using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>One recording's scores from a classifier, in the order of its gated frames.</summary>
internal sealed record FrameScores(GatedFrames Frames, float[] Scores, ExpertMarks Marks)
{
    /// <summary>The frames that the device would call positive, in order.</summary>
    public IEnumerable<int> Positives(double threshold) =>
        Enumerable.Range(0, Scores.Length).Where(i => Scores[i] > threshold).Select(i => Frames.Passed[i].Frame);
}

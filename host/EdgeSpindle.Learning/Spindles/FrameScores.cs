using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>One recording's scores from a classifier, in the order of its gated frames.</summary>
internal sealed record FrameScores(GatedFrames Frames, float[] Scores, ExpertMarks Marks)
{
    /// <summary>The verdict on every frame, as the device would reach it.</summary>
    public bool[] Verdicts(double threshold)
    {
        bool[] verdicts = new bool[Frames.FrameCount];
        for (int i = 0; i < Scores.Length; i++)
        {
            verdicts[Frames.Passed[i].Frame] = Scores[i] > threshold;
        }

        return verdicts;
    }
}

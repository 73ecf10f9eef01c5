using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>What differs between training the alert classifier and the spindle classifier.</summary>
internal abstract class FrameTask
{
    // Positive frames are the rarer ones even behind the gate.
    private const float PositiveWeight = 2;

    public abstract CompactSvmPlan Plan { get; }

    /// <summary>The moment that a frame's verdict is about, in input samples after the frame's end.</summary>
    protected abstract double VerdictOffset { get; }

    public abstract GatedFrames FramesOf(RecordingFeatures features);

    /// <summary>How good a threshold is; the highest wins.</summary>
    public abstract double Merit(IReadOnlyList<FrameScores> recordings, double threshold);

    public Examples Collect(IEnumerable<ScoredRecording> recordings)
    {
        var examples = new Examples(FrameFeatures.Count, classes: 2);
        foreach (ScoredRecording recording in recordings)
        {
            foreach ((int frame, int[] inputs) in FramesOf(recording.Features).Passed)
            {
                double timeS = SecondsAfter(frame, VerdictOffset);
                bool isMarked = recording.Spindles.IndexAt(timeS) >= 0;
                if (timeS < recording.Spindles.ScoredUntilS
                    && (isMarked || CountsAsNegative(recording.Spindles, timeS)))
                {
                    examples.Add(inputs, isMarked ? 1 : 0, isMarked ? PositiveWeight : 1);
                }
            }
        }

        return examples;
    }

    public FrameScores Score(CompactSvm svm, ScoredRecording recording)
    {
        GatedFrames frames = FramesOf(recording.Features);
        return new FrameScores(
            frames, [.. frames.Passed.Select(frame => svm.Scores(frame.Inputs)[0])], recording.Spindles);
    }

    protected static double SecondsAfter(int frame, double samples) =>
        (((frame + 1.0) * FrontEnd.FrameSamples) + samples) / Sampling.RateHz;

    protected virtual bool CountsAsNegative(ExpertMarks marks, double timeS) => true;
}

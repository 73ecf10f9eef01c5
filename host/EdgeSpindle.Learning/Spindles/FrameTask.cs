using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>What differs between training the alert classifier and the spindle classifier.</summary>
internal abstract class FrameTask
{
    // Positive frames are the rarer ones even behind the gate.
    private const float PositiveWeight = 2;

    public abstract CompactSvmPlan Plan { get; }

    /// <summary>How often training is repeated on the examples that <see cref="Focus"/> picks.</summary>
    public virtual int FocusRounds => 0;

    protected abstract int Inputs { get; }

    public abstract GatedFrames FramesOf(RecordingFeatures features);

    /// <summary>The classifier with the threshold, and for alerts the curve, that suits these scores.</summary>
    public abstract CompactSvm Calibrate(CompactSvm svm, IReadOnlyList<FrameScores> recordings);

    /// <summary>Every gated frame that has a label.</summary>
    public Examples Collect(IEnumerable<ScoredRecording> recordings)
    {
        var examples = new Examples(Inputs, classes: 2);
        foreach (ScoredRecording recording in recordings)
        {
            foreach ((int frame, int[] inputs) in FramesOf(recording.Features).Passed)
            {
                if (IsMarked(recording.Spindles, SecondsOf(frame)) is bool isMarked)
                {
                    examples.Add(inputs, isMarked ? 1 : 0, isMarked ? PositiveWeight : 1);
                }
            }
        }

        return examples;
    }

    /// <summary>The examples from which to improve on a classifier that exists.</summary>
    public virtual Examples Focus(CompactSvm svm, IEnumerable<ScoredRecording> recordings) => Collect(recordings);

    public FrameScores Score(CompactSvm svm, ScoredRecording recording)
    {
        GatedFrames frames = FramesOf(recording.Features);
        return new FrameScores(
            frames, [.. frames.Passed.Select(frame => svm.Scores(frame.Inputs)[0])], recording.Spindles);
    }

    /// <summary>The moment that a frame's verdict is about.</summary>
    protected abstract double SecondsOf(int frame);

    /// <summary>Null for a moment that teaches nothing.</summary>
    protected virtual bool? IsMarked(ExpertMarks marks, double timeS) =>
        marks.IsScored(timeS) ? marks.IndexAt(timeS) >= 0 : null;
}

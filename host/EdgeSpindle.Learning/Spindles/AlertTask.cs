using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>
/// "Is a spindle under way now?". One block over the threshold raises an alert, so a mark or a false burst is one
/// event, and only its highest scores matter.
/// </summary>
internal sealed class AlertTask(double maxDelayS) : FrameTask
{
    // The filters still ring this long after a spindle; no new alert can come then, so those blocks teach nothing.
    private const double RingingS = 0.3;

    // A mark should have its alert within this many times the median delay that is asked for.
    private const double DeadlineShare = 1.5;

    // Unmarked blocks that lie further apart are separate bursts.
    private const int BurstGapBlocks = 5;

    // An event's weight is shared among its blocks by a softmax of their scores, and tiny shares are left out.
    private const double Sharpness = 8, LeastShare = 0.02;
    private const float MarkWeight = 3;

    public override CompactSvmPlan Plan { get; } =
        new(Dimensions: 1, Centres: 0, ExactRows: 300, Steps: 1000, Decay: 3e-4f);

    public override int FocusRounds => 2;

    protected override int Inputs => FrameFeatures.AlertInputs;

    public override GatedFrames FramesOf(RecordingFeatures features) => features.AlertFrames;

    public override CompactSvm Calibrate(CompactSvm svm, IReadOnlyList<FrameScores> recordings)
    {
        (float threshold, AlertPoint[] curve) = AlertCurveFit.Of(at => Measure(recordings, at), maxDelayS);
        return svm with { Calibration = threshold, Curve = curve };
    }

    /// <summary>At the classifier's own threshold; NaN if no alert hits.</summary>
    public double MedianDelayS(CompactSvm svm, IEnumerable<ScoredRecording> recordings) =>
        Measure(recordings.Select(recording => Score(svm, recording)), svm.Calibration).MedianDelayS;

    /// <summary>The best-scoring blocks of the early part of each mark, and of each unmarked burst.</summary>
    public override Examples Focus(CompactSvm svm, IEnumerable<ScoredRecording> recordings)
    {
        var examples = new Examples(Inputs, classes: 2);
        foreach (FrameScores scores in recordings.Select(recording => Score(svm, recording)))
        {
            foreach (IGrouping<int, int> blocks in Events(scores))
            {
                bool isMark = blocks.Key >= 0;
                double total = blocks.Sum(i => Math.Exp(Sharpness * scores.Scores[i]));
                foreach (int i in blocks)
                {
                    float share = (float)(Math.Exp(Sharpness * scores.Scores[i]) / total);
                    if (share > LeastShare)
                    {
                        examples.Add(scores.Frames.Passed[i].Inputs, isMark ? 1 : 0, share * (isMark ? MarkWeight : 1));
                    }
                }
            }
        }

        return examples;
    }

    protected override double SecondsOf(int frame) => (double)NewestSample(frame) / Sampling.RateHz;

    protected override bool? IsMarked(ExpertMarks marks, double timeS) =>
        marks.IndexAt(timeS) < 0 && marks.IndexAt(timeS - RingingS) >= 0 ? null : base.IsMarked(marks, timeS);

    private static long NewestSample(int block) => ((block + 1L) * Decimator.BlockSamples) - 1;

    private AlertScore Measure(IEnumerable<FrameScores> recordings, double threshold) =>
        AlertScore.Pool([.. recordings.Select(scores => scores.Marks.ScoreAlerts(Alerts(scores, threshold)))]);

    private IEnumerable<double> Alerts(FrameScores scores, double threshold)
    {
        var trigger = new AlertTrigger();
        return scores.Positives(threshold).Where(block => trigger.Add(NewestSample(block))).Select(SecondsOf);
    }

    /// <summary>Places among the gated blocks, by event: marks count up from 0, other bursts down from -1.</summary>
    private ILookup<int, int> Events(FrameScores scores)
    {
        List<(int Event, int Place)> members = [];
        (int burst, int burstEnd) = (0, -1);
        foreach ((int place, (int block, _)) in scores.Frames.Passed.Index())
        {
            double timeS = SecondsOf(block);
            bool? isMarked = IsMarked(scores.Marks, timeS);
            if (isMarked == false)
            {
                members.Add((block > burstEnd ? --burst : burst, place));
                burstEnd = block + BurstGapBlocks;
            }
            else if (isMarked == true && scores.Marks.IndexAt(timeS) is int mark
                && timeS - scores.Marks.Marks[mark].StartS <= DeadlineShare * maxDelayS)
            {
                members.Add((mark, place));
            }
        }

        return members.ToLookup(member => member.Event, member => member.Place);
    }
}

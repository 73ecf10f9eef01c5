using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>
/// "Is a spindle under way now?", with the threshold of the best alert F1 that keeps to a median delay.
/// </summary>
internal sealed class AlertTask(double maxDelayS) : FrameTask
{
    // The filters still ring this long after a spindle; no new alert can come then, so those frames teach nothing.
    private const double RingingS = 0.3;

    // F1 given up for each second of excess delay: steep enough to act as a limit wherever the limit can be met.
    private const double LatenessPenalty = 5;

    public override CompactSvmPlan Plan { get; } =
        new(Dimensions: 4, Centres: 10, ExactRows: 2000, Steps: 1500, Decay: 1e-3f);

    /// <summary>The samples that the device's slices take to reach the verdict.</summary>
    protected override double VerdictOffset => 7;

    public override GatedFrames FramesOf(RecordingFeatures features) => features.AlertFrames;

    public override double Merit(IReadOnlyList<FrameScores> recordings, double threshold)
    {
        var score = AlertScore.Pool(
            [.. recordings.Select(scores => scores.Marks.ScoreAlerts(Alerts(scores.Verdicts(threshold))))]);
        return score.Hits.Matched == 0
            ? double.NegativeInfinity
            : score.Hits.F1 - (LatenessPenalty * Math.Max(0, score.MedianDelayS - maxDelayS));
    }

    protected override bool CountsAsNegative(ExpertMarks marks, double timeS) => marks.IndexAt(timeS - RingingS) < 0;

    private IEnumerable<double> Alerts(bool[] verdicts)
    {
        var trigger = new AlertTrigger();
        for (int frame = 0; frame < verdicts.Length; frame++)
        {
            if (trigger.Add(verdicts[frame]))
            {
                yield return SecondsAfter(frame, VerdictOffset);
            }
        }
    }
}

using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>"Was that frame in a spindle?", with the threshold of the best event F1.</summary>
internal sealed class SpindleTask : FrameTask
{
    public override CompactSvmPlan Plan { get; } =
        new(Dimensions: 4, Centres: 10, ExactRows: 2000, Steps: 1500, Decay: 1e-3f);

    protected override double VerdictOffset => -SpindleRuns.ToInputAge(
        (FrameFeatures.SpindleLagFrames * FrontEnd.FrameEegSamples) + (FrontEnd.FrameEegSamples / 2));

    public override GatedFrames FramesOf(RecordingFeatures features) => features.SpindleFrames;

    public override double Merit(IReadOnlyList<FrameScores> recordings, double threshold) =>
        EventScore.Pool(recordings.Select(scores => scores.Marks.Score(Spindles(scores.Verdicts(threshold))))).F1;

    private static IEnumerable<Interval> Spindles(bool[] verdicts)
    {
        var runs = new SpindleRuns();
        for (int frame = 0; frame < verdicts.Length; frame++)
        {
            if (runs.Add(verdicts[frame]))
            {
                yield return new Interval(
                    SecondsAfter(frame, -runs.StartAgeSamples),
                    SecondsAfter(frame, runs.LengthSamples - runs.StartAgeSamples));
            }
        }
    }
}

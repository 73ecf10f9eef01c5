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
        new(Dimensions: 2, Centres: 4, ExactRows: 2000, Steps: 1500, Decay: 1e-3f);

    protected override int Inputs => FrameFeatures.SpindleInputs;

    public override GatedFrames FramesOf(RecordingFeatures features) => features.SpindleFrames;

    public override CompactSvm Calibrate(CompactSvm svm, IReadOnlyList<FrameScores> recordings) => svm with
    {
        Calibration = Thresholds
            .Sweep(threshold =>
                EventScore.Pool(recordings.Select(scores => scores.Marks.Score(Spindles(scores, threshold)))).F1)
            .MaxBy(point => point.Around.Sum()).Threshold,
    };

    protected override double SecondsOf(int frame) => SecondsAfter(frame, -SpindleRuns.ToInputAge(
        (FrameFeatures.SpindleLagFrames * FrontEnd.FrameEegSamples) + (FrontEnd.FrameEegSamples / 2)
        + BandBank.SigmaDelay));

    private static double SecondsAfter(int frame, double samples) =>
        (((frame + 1.0) * FrontEnd.FrameSamples) + samples) / Sampling.RateHz;

    private static IEnumerable<Interval> Spindles(FrameScores scores, double threshold)
    {
        bool[] verdicts = new bool[scores.Frames.FrameCount];
        foreach (int frame in scores.Positives(threshold))
        {
            verdicts[frame] = true;
        }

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

using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>The seconds of one night that have both signal and scoring.</summary>
/// <param name="Subject">Who slept.</param>
/// <param name="Seconds">Of each row.</param>
/// <param name="Features">Conditioned over the whole recording.</param>
/// <param name="Expert">The class of each row.</param>
/// <param name="ByThreshold">What the threshold detector makes of each row.</param>
public sealed record ScoredNight(
    string Subject, int[] Seconds, FeatureTable Features, CapClass[] Expert, CapClass[] ByThreshold)
{
    /// <summary>False for a night that is only trained on.</summary>
    public bool IsEvaluated { get; init; } = true;

    public static ScoredNight Of(CapRecording recording, IProgress<double>? progress = null)
    {
        using var signal = new CapSignal(recording.Signal);
        List<float[]> measured = CapFeatures.Measure(signal, progress);
        CapClass[] expert = APhase.BySecond(recording.Phases, signal.DurationS);
        CapClass[] detected = ThresholdDetector.Classify(signal.Seconds, ThresholdDetector.Descriptors(measured));
        int[] rows =
            [.. Enumerable.Range(0, signal.Seconds.Length).Where(row => recording.Covers(signal.Seconds[row]))];
        return new ScoredNight(
            recording.Subject,
            [.. rows.Select(row => signal.Seconds[row])],
            CapFeatures.Condition(measured).Select(rows),
            [.. rows.Select(row => expert[signal.Seconds[row]])],
            [.. rows.Select(row => detected[row])])
        {
            IsEvaluated = recording.IsEvaluated,
        };
    }
}

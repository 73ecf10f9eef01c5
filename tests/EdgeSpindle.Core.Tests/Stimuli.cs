using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;

namespace EdgeSpindle.Core.Tests;

internal static class Stimuli
{
    public static BoardSettings On(StimulusTrigger trigger, params (Setting Setting, int Value)[] changes)
    {
        var protocol = new BoardSettings { [Setting.Trigger] = (int)trigger };
        Array.ForEach(changes, change => protocol[change.Setting] = change.Value);
        return protocol;
    }

    /// <summary>Each second, in every stage.</summary>
    public static BoardSettings Ticking(params (Setting Setting, int Value)[] changes) => On(
        StimulusTrigger.Interval,
        [(Setting.IntervalMs, 1000), (Setting.StimulusStages, DetectorSettings.EveryStage), .. changes]);

    public static NightCollector Stimulate(
        this double[] microvolts, BoardSettings protocol, Action<Detector, int, int>? feed = null) =>
        microvolts.Detect(new DetectorSettings { Stimulation = protocol }, feed);

    public static double[] TimesS(this NightCollector found) => [.. found.Stimuli.Select(one => one.TimeS)];

    public static int Sample(this Stimulus stimulus) => (int)Math.Round(stimulus.TimeS * Sampling.RateHz);
}

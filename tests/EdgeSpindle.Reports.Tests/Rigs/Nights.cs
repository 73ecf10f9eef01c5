using EdgeSpindle.Analysis;
using EdgeSpindle.Core;

namespace EdgeSpindle.Reports.Tests;

/// <summary>Results written by hand, for tests of what is made from them.</summary>
internal static class Nights
{
    /// <summary>One character per epoch: W, 1, 2, 3, R or ?.</summary>
    public static SleepStage[] Stages(string letters) => [.. letters.Select(c => (SleepStage)"W123R?".IndexOf(c))];

    public static Spindle SpindleAt(double startS) => new(startS, startS + 1, 13, 30, 80);

    public static NightResult Of(string letters, params IEnumerable<double> spindleStartsS) =>
        Of(Stages(letters)) with { Spindles = [.. spindleStartsS.Select(SpindleAt)] };

    public static NightResult Of(IReadOnlyList<SleepStage> stages) => new()
    {
        Source = "night.edf",
        ModelId = "0123abcd",
        DurationS = 30 * stages.Count,
        Epochs = [.. stages.Select((stage, i) => new StagedEpoch(i, 30 * i, stage, 0.8, SignalFaults.None, 0))],
    };
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Core.Tests;

/// <summary>The real night ucddb018, which no model was trained on, with synthetic faults in it.</summary>
internal static class Bedroom
{
    private static readonly Lazy<double[]> Night = new(() => RealEeg.Night.At(Sampling.RateHz));
    private static readonly Lazy<NightCollector> CleanNight = new(() => With(seed: 0));

    public static NightCollector Clean => CleanNight.Value;

    public static IReadOnlyList<SleepStage> Expert =>
        field ??= Scoring.Read(Repository.Data("ucddb/ucddb018.hypnogram.txt")).Stages;

    public static NightCollector With(int seed, params HomeFault[] faults) => Night.Value.DetectWith(seed, faults);

    public static NightCollector DetectWith(this double[] microvolts, int seed, params HomeFault[] faults)
    {
        var found = new NightCollector();
        var detector = new Detector(ShippedModels.Model, new DetectorSettings(), found);
        IEnumerable<SignalBlock<double>> blocks = Enumerable.Range(0, microvolts.Length / 250)
            .Select(second => new SignalBlock<double>(250 * second, microvolts.AsMemory(250 * second, 250), false, 0));
        foreach (SignalBlock<double> block in HomeFault.Spoil(blocks, faults, seed))
        {
            foreach (double value in block.Samples.Span)
            {
                detector.Push(Codes.FromMicrovolts(value));
            }
        }

        detector.Play([]);
        return found;
    }

    public static double Kappa(IReadOnlyList<StagedEpoch> epochs, Func<int, bool>? counts = null) =>
        ConfusionMatrix.OfStages(
            ([.. Expert.Select((stage, i) => counts?.Invoke(i) == false ? SleepStage.Unknown : stage)], epochs)).Kappa;

    /// <summary>The F1 of its spindles against those of the clean night.</summary>
    public static double SpindlesKept(this NightCollector found) =>
        new ExpertMarks(Clean.Spindles.Select(s => new Interval(s.StartS, s.EndS))).Score(found.Spindles).F1;

    public static double ShareWith(this NightCollector found, SignalFaults fault) =>
        found.Epochs.Average(epoch => epoch.Faults.HasFlag(fault) ? 1.0 : 0);
}

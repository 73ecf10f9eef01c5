using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Statistics;

/// <summary>How much of a night the detector could trust, and why not the rest.</summary>
public sealed class SignalQuality(NightResult night)
{
    internal const double LeastUsablePercent = 80;

    /// <summary>The share of the epochs' time without any fault; NaN without an epoch.</summary>
    public double UsablePercent =>
        night.Epochs.Count == 0 ? double.NaN : 100 * (1 - night.Epochs.Average(epoch => epoch.FaultyShare));

    /// <summary>So much is unusable that totals are noticeably too low.</summary>
    public bool IsPoor => UsablePercent < LeastUsablePercent;

    public FaultKind Commonest => FaultKind.Commonest(night.Epochs);

    /// <summary>With the stretches that are not EEG marked whole.</summary>
    public IReadOnlyList<StagedEpoch> Epochs => night.Epochs;

    public double MissingS => night.Gaps.Sum(gap => gap.EndS - gap.StartS);

    public static IEnumerable<string> Names(SignalFaults faults) =>
        FaultKind.All.Where(known => faults.HasFlag(known.Fault)).Select(known => known.Name);

    public int EpochsWith(SignalFaults fault) => night.Epochs.Count(epoch => epoch.Faults.HasFlag(fault));
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using static System.FormattableString;

namespace EdgeSpindle.Methods.Cap.Findings;

/// <summary>A night's CAP measures, and where they come from. An expert's stages go before the detector's.</summary>
public sealed class CapSummary
{
    internal CapSummary(CapFindings findings, NightSummary night)
    {
        Hypnogram stages = night.ExpertStages ?? night.Stages;
        (ModelId, IsDetected) = (findings.ModelId, findings.Detected is not null);
        HasExpertStages = night.ExpertStages is not null || night.Context.ScoringOnly;
        Measures = new CapMeasures(findings.Marked, stages);
        if (findings.Detected is { } detected)
        {
            // Where the signal is unusable no phase can be found, so that time must not thin out the rate.
            var usable = new Hypnogram([.. Enumerable.Range(0, stages.EndEpoch).Select(epoch =>
                night.Stages.OfEpoch(epoch) == SleepStage.Unknown ? SleepStage.Unknown : stages.OfEpoch(epoch))]);
            Expert = findings.Marked.Count > 0 ? Measures : null;
            Measures = new CapMeasures(detected.Where(phase => CapRules.IsNrem(usable.At(phase.StartS))), usable);
            Agreement = Expert is null ? null : Measures.Against(Expert);
        }
    }

    /// <summary>The detector's if one ran, and else the expert's.</summary>
    public CapMeasures Measures { get; }

    /// <summary>Set beside a detector's only.</summary>
    public CapMeasures? Expert { get; }

    public ConfusionMatrix? Agreement { get; }

    public bool IsDetected { get; }

    public bool HasExpertStages { get; }

    public string? ModelId { get; }

    public string Source => !IsDetected ? "expert" : ModelId is null ? "threshold" : "model";

    /// <summary>What must be said wherever the figures are shown.</summary>
    public string? Caution => !IsDetected ? null
        : ModelId is null ? "The A phases come from a threshold detector that is not validated against experts."
        : "The A phases come from a model that learned from balanced classes, and may mark more than an expert.";

    public string? EmptyReason => Measures.NremMin == 0 ? "There is no NREM sleep to measure CAP in."
        : !Measures.APhases().Any() ? "There is no A phase in NREM sleep."
        : null;

    internal string OneLine => (EmptyReason ?? Invariant(
        $"{Measures.RatePercent:0.0} % of NREM sleep, {Measures.IndexPerHour():0.0} A phases per hour"))
        + (!IsDetected ? " (expert scoring)"
            : ModelId is null ? " (threshold detector, not validated against experts)"
            : $" (model {ModelId})");
}

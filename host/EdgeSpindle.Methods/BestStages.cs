using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;

namespace EdgeSpindle.Methods;

/// <summary>The surest stages of a night's time in bed, for measures that are taken by stage.</summary>
/// <param name="Source">"expert", "refined", or "model" for a host method's.</param>
/// <param name="Hypnogram">The stages.</param>
public sealed record BestStages(string Source, Hypnogram Hypnogram)
{
    /// <summary>For a sentence that goes on with "stages".</summary>
    public string Whose => Source == "refined" ? "the refined" : $"the {Source}'s";

    public static BestStages Of(NightSummary summary) => new(
        summary.ExpertStages is not null || summary.Context.ScoringOnly ? "expert"
            : summary.IsRefined ? "refined"
            : "model",
        summary.InBed(summary.ExpertStages ?? summary.RefinedStages).Hypnogram);
}

using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;

namespace EdgeSpindle.Analysis;

/// <summary>As much of a finished night as its result files keep.</summary>
/// <param name="Night">With the live stages.</param>
/// <param name="RefinedStages">See <see cref="NightSummary.RefinedStages"/>.</param>
public sealed record NightOutline(NightResult Night, Hypnogram RefinedStages)
{
    public string? Channel { get; init; }

    public Hypnogram? ExpertStages { get; init; }

    /// <summary>See <see cref="NightContext.InBed"/>.</summary>
    public Interval? InBed { get; init; }

    /// <summary>See <see cref="NightContext.StagesOnly"/>.</summary>
    public bool StagesOnly { get; init; }

    /// <summary>NaN if there was no signal.</summary>
    public double UsablePercent { get; init; } = double.NaN;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static NightOutline Of(NightSummary summary) => new(summary.Night, summary.RefinedStages)
    {
        Channel = summary.Context.Signal?.Label,
        ExpertStages = summary.ExpertStages,
        InBed = summary.Context.InBed,
        StagesOnly = summary.Context.StagesOnly,
        UsablePercent = summary.Context.StagesOnly ? double.NaN : summary.Quality.UsablePercent,
        Warnings = [.. summary.Warnings],
    };
}

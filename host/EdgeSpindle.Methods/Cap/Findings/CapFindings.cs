using EdgeSpindle.Analysis.Cap;

namespace EdgeSpindle.Methods.Cap.Findings;

/// <summary>The A phases of a night: a detector's, an expert's, or both.</summary>
/// <param name="Detected">Null if there was no signal to search.</param>
/// <param name="ModelId">Of the model that found them; null for the threshold detector.</param>
/// <param name="Marked">Empty if no expert marked any.</param>
public sealed record CapFindings(IReadOnlyList<APhase>? Detected, string? ModelId, IReadOnlyList<APhase> Marked);

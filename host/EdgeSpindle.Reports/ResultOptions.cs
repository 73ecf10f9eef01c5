using EdgeSpindle.Core;

namespace EdgeSpindle.Reports;

/// <summary>What is known about a night beyond the detector's events. All of it is optional.</summary>
public sealed record ResultOptions
{
    /// <summary>An expert's stages, one per epoch from the first sample.</summary>
    public IReadOnlyList<SleepStage>? ExpertStages { get; init; }

    /// <summary>The input held features per epoch, so no spindle was looked for.</summary>
    public bool StagesOnly { get; init; }

    /// <summary>Whether to write report.html.</summary>
    public bool Report { get; init; } = true;

    /// <summary>What the user was warned of, to be kept with the results.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

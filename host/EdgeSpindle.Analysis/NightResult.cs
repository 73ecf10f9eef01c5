using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis;

/// <summary>A finished spindle.</summary>
/// <param name="StartS">Seconds from the first sample.</param>
/// <param name="EndS">Seconds from the first sample.</param>
/// <param name="FrequencyHz">Mean frequency, from zero crossings.</param>
/// <param name="AmplitudeUv">Largest peak-to-peak swing in the sigma band.</param>
/// <param name="BroadbandUv">Range of the unfiltered EEG, which slow waves inflate.</param>
public sealed record Spindle(double StartS, double EndS, double FrequencyHz, double AmplitudeUv, double BroadbandUv);

/// <summary>One 30 s epoch. Confidence and the faulty share run from 0 to 1.</summary>
public sealed record StagedEpoch(
    int Index,
    double StartS,
    SleepStage Stage,
    double Confidence,
    SignalFaults Faults,
    double FaultyShare,
    EpochMeasures? Measures = null)
{
    /// <summary>Whether it has no stage because its signal is not EEG.</summary>
    internal bool IsNotEeg => Stage == SleepStage.Unknown && Faults.HasFlag(SignalFaults.NotEeg);
}

/// <summary>A stretch without samples, in seconds from the first sample.</summary>
public sealed record Gap(double StartS, double EndS);

/// <summary>What the detector found in one recording, whether it ran on a board or over a file.</summary>
public sealed partial record NightResult
{
    /// <summary>The file or port that the signal came from, for people to read.</summary>
    public required string Source { get; init; }

    /// <summary>The checksum of the model image, as eight hexadecimal digits.</summary>
    public required string ModelId { get; init; }

    /// <summary>The wall time of the first sample, where it is known.</summary>
    public DateTime? StartTime { get; init; }

    /// <summary>The zone of <see cref="StartTime"/>. No file says it, so null stands for this computer's.</summary>
    public TimeZoneInfo? Zone { get; init; }

    public required double DurationS { get; init; }

    public required IReadOnlyList<StagedEpoch> Epochs { get; init; }

    public IReadOnlyList<Spindle> Spindles { get; init; } = [];

    public IReadOnlyList<double> AlertTimesS { get; init; } = [];

    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    /// <summary>What methods found besides. Each has a type of its own, by which it is told apart.</summary>
    public IReadOnlyList<object> Findings { get; init; } = [];

    /// <summary>The findings of one type; null unless their method has run.</summary>
    public T? Find<T>()
        where T : class => Findings.OfType<T>().LastOrDefault();

    /// <summary>The night with these findings in place of any of their type.</summary>
    public NightResult With<T>(T? findings)
        where T : class => this with { Findings = Replacing(findings) };

    private object[] Replacing<T>(T? findings)
        where T : class => [.. Findings.Where(other => other is not T), .. findings is null ? [] : new[] { findings }];
}

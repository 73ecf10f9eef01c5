using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Cap;

/// <summary>The A phases of a night: a detector's, an expert's, or both.</summary>
/// <param name="Detected">Null if there was no signal to search.</param>
/// <param name="ModelId">Of the model that found them; null for the threshold detector.</param>
/// <param name="Marked">Empty if no expert marked any.</param>
public sealed record CapFindings(IReadOnlyList<APhase>? Detected, string? ModelId, IReadOnlyList<APhase> Marked)
{
    /// <summary>The signal is null for a wavelet table, which then needs an expert's phases.</summary>
    public static CapFindings Of(ICapDetector detector, EegSignal? signal, Scoring? expert, IProgress<double>? progress)
    {
        APhase[] marked = expert is null ? [] : APhase.In(expert);
        return signal is not null ? new(detector.FindPhases(signal, progress), detector.ModelId, marked)
            : marked.Length > 0 ? new(Detected: null, ModelId: null, marked)
            : throw new InvalidDataException(
                "A wavelet table has no signal to find A phases in. Give a raw recording, or leave out --cap.");
    }
}

using EdgeSpindle.Analysis.Agreement;

namespace EdgeSpindle.Analysis;

/// <summary>Times are seconds from the first sample; the amplitude is from trough to peak.</summary>
public sealed record KComplex(double StartS, double TroughS, double EndS, double AmplitudeUv, double Kurtosis);

/// <summary>What singular spectrum analysis found in a night.</summary>
/// <param name="Spindles">In time order.</param>
/// <param name="KComplexes">In time order.</param>
/// <param name="Searched">The segments that had signal. None spans two epochs.</param>
public sealed record SsaEvents(
    IReadOnlyList<Spindle> Spindles, IReadOnlyList<KComplex> KComplexes, IReadOnlyList<Interval> Searched);

/// <summary>A model's verdict on a night's spindles.</summary>
/// <param name="Condition">Normal, extended or deprived; null if the night has too few spindles to tell.</param>
/// <param name="Scores">The SVM's for each condition. The highest wins; none is a probability.</param>
public sealed record PressureVerdict(string? Condition, IReadOnlyDictionary<string, double> Scores)
{
    public static IReadOnlyList<string> Conditions { get; } = ["normal", "extended", "deprived"];
}

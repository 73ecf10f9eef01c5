using System.Numerics;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>A negative half-wave and the positive one after it, in the 0.3-1.5 Hz band.</summary>
/// <param name="StartS">The zero crossing before the trough.</param>
/// <param name="TroughS">The lowest point.</param>
/// <param name="EndS">The zero crossing after the peak.</param>
/// <param name="AmplitudeUv">From trough to peak.</param>
/// <param name="SigmaPeakS">When the 12-16 Hz envelope is largest, within a second of the trough.</param>
/// <param name="PhaseDeg">The wave's phase at that moment: 0 at its peak, ±180 at its trough, negative rising.</param>
public sealed record SlowWave(
    double StartS, double TroughS, double EndS, double AmplitudeUv, double SigmaPeakS, double PhaseDeg)
{
    /// <summary>
    /// The phase vector to expect if sigma peaked at a random moment. It is not zero, because the second on either
    /// side of a trough holds some phases more often than others.
    /// </summary>
    internal Complex ChancePhase { get; init; }
}

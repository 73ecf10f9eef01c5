using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Cap;

/// <summary>Finds A phases in EEG.</summary>
public interface ICapDetector
{
    /// <summary>The identity of a trained model; null for the threshold detector.</summary>
    string? ModelId { get; }

    /// <summary>In time order, whatever the stage. Several calls may run at once.</summary>
    IReadOnlyList<APhase> FindPhases(EegSignal signal, IProgress<double>? progress = null);
}

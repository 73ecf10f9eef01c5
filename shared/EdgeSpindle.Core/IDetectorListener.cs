namespace EdgeSpindle.Core;

/// <summary>
/// Receives what the detector finds. Calls come from inside the detector's time slice, at most one per sample, so
/// a listener on a board only queues them.
/// </summary>
public interface IDetectorListener
{
    /// <summary>A spindle seems to be under way.</summary>
    /// <param name="sample">Index of the newest sample that the detector has been given.</param>
    void OnAlert(long sample);

    /// <summary>A spindle ended about a second ago.</summary>
    /// <param name="startSample">Its first sample.</param>
    /// <param name="lengthSamples">Its length, below 1,024.</param>
    /// <param name="frequencyCentiHz">Its mean frequency, below 2,500.</param>
    /// <param name="amplitudeDeciUv">Its largest peak-to-peak swing in the sigma band, below 32,768.</param>
    /// <param name="broadbandDeciUv">The range of the unfiltered EEG during it, below 32,768.</param>
    void OnSpindle(long startSample, int lengthSamples, int frequencyCentiHz, int amplitudeDeciUv, int broadbandDeciUv);

    /// <summary>An epoch ended, as a rule one or two seconds ago. Every epoch is reported once, in order.</summary>
    /// <param name="epoch">Its number, from 0.</param>
    /// <param name="stage">Its stage; unknown when most of it was unusable.</param>
    /// <param name="confidencePercent">The estimated chance that an expert would agree, 0 to 100.</param>
    /// <param name="faults">Every fault seen in it.</param>
    /// <param name="faultyPercent">How much of it had a fault, 0 to 100.</param>
    /// <param name="measures">Its <see cref="Stages.CoarseMeasures"/>, if any; valid during the call.</param>
    void OnEpoch(
        int epoch, SleepStage stage, int confidencePercent, SignalFaults faults, int faultyPercent, byte[]? measures);
}

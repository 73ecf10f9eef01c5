using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core;
using EdgeSpindle.Device;

namespace EdgeSpindle.Cli.Live;

/// <summary>
/// Shows a night as it happens. Times are seconds from the first sample, and calls come from one thread at a time.
/// Dispose the view before printing anything else.
/// </summary>
internal interface ILiveView : IDisposable
{
    /// <summary>Consecutive samples of the detector's channel at 250 Hz, the first of them at a given time.</summary>
    void OnSamples(double startS, ReadOnlySpan<double> microvolts);

    void OnAlert(double timeS);

    void OnSpindle(Spindle spindle);

    void OnEpoch(StagedEpoch epoch);

    /// <summary>The faults of the moment. Call it as often as they are known: views report the changes.</summary>
    void OnContact(double timeS, SignalFaults faults);

    void OnGap(Gap gap);

    /// <summary>Each second, from a board that measures it.</summary>
    void OnBattery(BatteryReading reading);

    void OnStimulus(Stimulus stimulus);

    void OnMarker(Marker marker);

    void OnWarning(string text);

    /// <summary>Whether a warning has been printed to stay, and need not be again.</summary>
    bool HasPrinted(string warning) => false;
}

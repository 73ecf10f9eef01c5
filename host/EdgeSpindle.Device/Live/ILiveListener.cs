using EdgeSpindle.Core;

namespace EdgeSpindle.Device;

/// <summary>Receives a night as it happens.</summary>
public interface ILiveListener : INightListener
{
    /// <summary>Consecutive raw samples, each a code for every channel. Those that never arrive are skipped.</summary>
    void OnSamples(long firstSample, ReadOnlySpan<int> codes);

    /// <summary>The state of the signal, about once a second.</summary>
    /// <param name="sample">The index of the next sample.</param>
    /// <param name="faults">Of the detector's channel.</param>
    /// <param name="leadOffChannels">A bit for each channel whose electrode or reference is off.</param>
    void OnStatus(long sample, SignalFaults faults, int leadOffChannels);
}

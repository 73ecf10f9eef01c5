using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;

namespace EdgeSpindle.Device;

/// <summary>An <see cref="INightListener"/> that is also told of stimuli, their protocol, and markers.</summary>
public interface IExperimentListener : IStimulusListener
{
    /// <summary>The settings from <see cref="Setting.Trigger"/> on hold from here. Valid during the call.</summary>
    void OnProtocol(long sample, BoardSettings settings);

    /// <summary>The board left a stimulus or sham out, because it was late for it.</summary>
    void OnMissedStimulus(long sample);

    /// <summary>Somebody marked a moment.</summary>
    void OnMarker(long sample, string text);
}

namespace EdgeSpindle.Core.Stimulation;

/// <summary>An <see cref="IDetectorListener"/> that takes stimuli too.</summary>
public interface IStimulusListener
{
    /// <summary>A stimulus is due.</summary>
    /// <param name="sample">When: at the newest sample that the detector has been given, or up to four later.</param>
    /// <param name="trigger">What set it off.</param>
    /// <param name="isSham">It is only to be noted.</param>
    void OnStimulus(long sample, StimulusTrigger trigger, bool isSham);
}

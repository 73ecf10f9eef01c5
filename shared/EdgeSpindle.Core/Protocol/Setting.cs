namespace EdgeSpindle.Core.Protocol;

/// <summary>A board's settings, in the order in which they are stored and sent. New ones go at the end.</summary>
public enum Setting
{
    /// <summary>How many channels are in use, from the first: 1 to 8.</summary>
    Channels,

    /// <summary>The detector's channel, from 1.</summary>
    Channel,

    /// <summary>The channel that is subtracted from it; 0 for none.</summary>
    MinusChannel,

    /// <summary>1, 2, 4, 6, 8, 12 or 24.</summary>
    Gain,

    /// <summary>The reference electrode is on SRB1 (0), on SRB2 (1) or on each channel's N pin (2).</summary>
    Wiring,

    /// <summary>1 drives the bias electrode.</summary>
    BiasDrive,

    /// <summary>1 senses electrodes that come off.</summary>
    LeadOff,

    /// <summary>
    /// See <see cref="DetectorSettings.AlertStages"/>. This and what follows may change during a night.
    /// </summary>
    AlertStages,

    /// <summary>See <see cref="DetectorSettings.AlertRefractoryMs"/>.</summary>
    AlertRefractoryMs,

    /// <summary>See <see cref="DetectorSettings.AlertGoal"/>.</summary>
    AlertGoal,

    /// <summary>How long an alert or stimulus holds the output pin high, up to 5 s; 0 leaves it low.</summary>
    AlertPulseMs,

    /// <summary>1 starts a night at power-up.</summary>
    AutoStart,

    /// <summary>1 answers an OpenBCI Cyton's commands as well as the frames defined here.</summary>
    Protocol,

    /// <summary>The most of a night that a power cut may cost, from 30 s to an hour. Writing costs samples.</summary>
    LogSeconds,

    /// <summary>A <see cref="Stimulation.StimulusTrigger"/>. This and what follows are the protocol.</summary>
    Trigger,

    /// <summary>The slow wave's phase: 0 at the peak, ±180 at the trough, negative while rising.</summary>
    PhaseDeg,

    /// <summary>From a trigger to its stimulus.</summary>
    DelayMs,

    /// <summary>The share of stimuli that are only noted.</summary>
    ShamPercent,

    /// <summary>Picks which those are.</summary>
    Seed,

    /// <summary>As <see cref="AlertStages"/>; 0 leaves them to the trigger.</summary>
    StimulusStages,

    /// <summary>The least time between triggers; 0 leaves it to the trigger.</summary>
    IntervalMs,

    /// <summary>The length of a block with stimuli, from the night's start; 0 for no blocks.</summary>
    BlockOnSeconds,

    /// <summary>The length of the block without that follows.</summary>
    BlockOffSeconds,

    /// <summary>The unbroken sleep in those stages that must come first, and again after waking.</summary>
    StableMinutes,

    /// <summary>The pause after arousal or movement.</summary>
    PauseSeconds,

    /// <summary>The most stimuli of a night, sham included; 0 for no limit.</summary>
    StimulusLimit,

    /// <summary>The highest <see cref="Volume"/> that is taken.</summary>
    VolumeCeiling,

    /// <summary>A stimulus's sound, in per cent of the loudest; 0 for none.</summary>
    Volume,

    /// <summary>How long it lasts.</summary>
    SoundMs,
}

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

    /// <summary>How long an alert holds the output pin high, up to 5 s; 0 leaves it low.</summary>
    AlertPulseMs,

    /// <summary>1 starts a night at power-up.</summary>
    AutoStart,

    /// <summary>1 answers an OpenBCI Cyton's commands as well as the frames defined here.</summary>
    Protocol,

    /// <summary>The most of a night that a power cut may cost, from 30 s to an hour. Writing costs samples.</summary>
    LogSeconds,
}

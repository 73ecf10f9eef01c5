namespace EdgeSpindle.Core.Protocol;

/// <summary>
/// The first byte of an event record. Four bytes follow: an epoch's number, or else the low 32 bits of a sample's
/// index. The rest is given here, with sizes in bytes.
/// </summary>
public enum EventKind
{
    /// <summary>Nothing more.</summary>
    Alert = 1,

    /// <summary>Length (2), frequency (2), amplitude (2), broadband amplitude (2).</summary>
    Spindle = 2,

    /// <summary>Stage (1), confidence (1), faults (1), faulty share (1).</summary>
    Epoch = 3,

    /// <summary>The samples lost from there on (4). Losses within a second of each other share a record.</summary>
    Gap = 4,

    /// <summary>The board's clock at this sample, in milliseconds (4, wrapping).</summary>
    BoardTime = 5,

    /// <summary>Unix milliseconds at this sample, as a host gave them (8).</summary>
    WallTime = 6,

    /// <summary>Nothing more. The index is the one after the last sample.</summary>
    End = 7,

    /// <summary>As <see cref="Epoch"/>, then its <see cref="Stages.CoarseMeasures"/> (12).</summary>
    MeasuredEpoch = 8,

    /// <summary>Its <see cref="Stimulation.StimulusTrigger"/> (1), and 1 for a sham (1).</summary>
    Stimulus = 9,

    /// <summary>A stimulus or sham that was left out, because the board was late for it. Nothing more.</summary>
    MissedStimulus = 10,

    /// <summary>A <see cref="Setting"/> of the protocol (4), and its value from there on (4).</summary>
    ProtocolSetting = 11,

    /// <summary>The button was pressed. Nothing more.</summary>
    Button = 12,

    /// <summary>A host had the board try its outputs. Nothing more.</summary>
    Trial = 13,
}

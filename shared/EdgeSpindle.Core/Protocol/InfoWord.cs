namespace EdgeSpindle.Core.Protocol;

/// <summary>The results of <see cref="FrameType.Hello"/>, in order. Later firmware may add more.</summary>
public enum InfoWord
{
    /// <summary>The most bytes of a model or a log that one frame may carry.</summary>
    ChunkBytes,

    /// <summary>The <see cref="BoardTroubles"/>.</summary>
    Troubles,

    /// <summary>4, 6 or 8; 0 when no converter answers.</summary>
    ConverterChannels,

    /// <summary>The length of the model in use; 0 for none.</summary>
    ModelBytes,

    /// <summary>Its checksum.</summary>
    ModelChecksum,

    /// <summary>The length of the model in the other slot; 0 for none.</summary>
    PreviousModelBytes,

    /// <summary>Its checksum.</summary>
    PreviousModelChecksum,

    /// <summary>The bytes that night logs take.</summary>
    LogBytes,

    /// <summary>The bytes that they may take.</summary>
    LogCapacityBytes,

    /// <summary>The number of the night that is running; 0 for none.</summary>
    Night,

    /// <summary>How long it has run.</summary>
    NightSeconds,

    /// <summary>The samples lost since the board started, up to 2^31 - 1.</summary>
    LostSamples,

    /// <summary>How often the converter was restarted since then.</summary>
    ConverterRestarts,

    /// <summary>The median delay that the model expects of alerts at the present goal; 0 without a model.</summary>
    AlertDelayMs,

    /// <summary>The precision that it expects of them.</summary>
    AlertPrecisionPercent,

    /// <summary>The recall that it expects of them.</summary>
    AlertRecallPercent,

    /// <summary>The battery's voltage; 0 if it is not measured. From here on, only for a host that asks.</summary>
    BatteryMillivolts,

    /// <summary>How many seconds of EEG the board can keep.</summary>
    EegSeconds,
}

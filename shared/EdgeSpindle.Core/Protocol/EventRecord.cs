namespace EdgeSpindle.Core.Protocol;

/// <summary>The sizes of event records, which are the same on the wire and in logs.</summary>
public static class EventRecord
{
    /// <summary>The kind and the position, which every record starts with.</summary>
    public const int HeaderBytes = 5;

    /// <summary>The longest record.</summary>
    public const int MaxBytes = HeaderBytes + 4 + Stages.WaveletTree.Measures;

    /// <summary>The size of a record; 0 for an unknown kind.</summary>
    public static int SizeOf(EventKind kind) => kind switch
    {
        EventKind.Alert or EventKind.End => HeaderBytes,
        EventKind.MissedStimulus or EventKind.Button or EventKind.Trial => HeaderBytes,
        EventKind.Stimulus => HeaderBytes + 2,
        EventKind.Epoch or EventKind.Gap or EventKind.BoardTime => HeaderBytes + 4,
        EventKind.Spindle or EventKind.WallTime or EventKind.ProtocolSetting => HeaderBytes + 8,
        EventKind.MeasuredEpoch => MaxBytes,
        _ => 0,
    };
}

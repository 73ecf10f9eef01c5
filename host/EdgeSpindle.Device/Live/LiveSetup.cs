namespace EdgeSpindle.Device;

/// <summary>What a live source measures, and where in its night it is joined.</summary>
public sealed record LiveSetup
{
    /// <summary>The port, for people to read.</summary>
    public required string Source { get; init; }

    /// <summary>The model that detects.</summary>
    public required int ModelChecksum { get; init; }

    /// <summary>The codes in a raw sample.</summary>
    public required int Channels { get; init; }

    /// <summary>The amplifier gain of those codes.</summary>
    public required int Gain { get; init; }

    /// <summary>The detector's channel, from 0.</summary>
    public required int Channel { get; init; }

    /// <summary>The channel that is subtracted from it, from 0.</summary>
    public int? MinusChannel { get; init; }

    /// <summary>The index of the first sample that will come: 0, unless the night was already running.</summary>
    public long FirstSample { get; init; }

    /// <summary>When that sample was taken.</summary>
    public required DateTime StartTime { get; init; }

    /// <summary>The board's number for the night; 0 where the host detects.</summary>
    public int Night { get; init; }

    /// <summary>Whether its wall times tell when samples were taken. If not, their arrival must.</summary>
    public bool IsTimestamped { get; init; }
}

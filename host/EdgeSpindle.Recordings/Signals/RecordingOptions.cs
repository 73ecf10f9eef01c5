namespace EdgeSpindle.Recordings;

/// <summary>What a file does not say, or says wrongly. Messages call these --channel, --rate and --unit.</summary>
public sealed record RecordingOptions
{
    /// <summary>A label, a number from 1, or a derivation such as C3-M2. Null picks an EEG channel.</summary>
    public string? Channel { get; init; }

    /// <summary>The eye channel, named as <see cref="Channel"/> is, for a model that reads one.</summary>
    public string? Eog { get; init; }

    /// <summary>The chin channel, likewise.</summary>
    public string? Emg { get; init; }

    /// <summary>The sample rate of a text file. Binary formats keep the rate in their header.</summary>
    public double? RateHz { get; init; }

    /// <summary>The unit of the stored values, in place of the file's: V, mV, uV or nV.</summary>
    public string? Unit { get; init; }
}

namespace EdgeSpindle.Recordings;

/// <summary>A second way to read a scoring, which only the recording can rule out.</summary>
/// <param name="Scoring">The file, read that way.</param>
/// <param name="Own">The first way in words that follow "read as".</param>
/// <param name="Other">This way, likewise.</param>
internal sealed record RivalReading(Scoring Scoring, string Own, string Other)
{
    /// <summary>What settles it; null if --scoring-offset does, as the readings differ only by a shift.</summary>
    public string? Remedy { get; init; }

    /// <summary>It is so unlikely that it counts only if it fills the recording, and the first does not.</summary>
    public bool IsRemote { get; init; }
}

using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>What is known about a night beyond the detector's events. All of it is optional.</summary>
public sealed record NightContext
{
    /// <summary>
    /// The EEG that the detector was given, from the night's first sample. The report reads it once more, as a
    /// stream, for the spectrogram, wave shapes and slow waves.
    /// </summary>
    public EegSignal? Signal { get; init; }

    /// <summary>An expert's stages, one per epoch from the first sample.</summary>
    public IReadOnlyList<SleepStage>? ExpertStages { get; init; }

    public ExpertMarks? ExpertSpindles { get; init; }

    /// <summary>From lights off to lights on. Null counts the whole night as time in bed.</summary>
    public Interval? InBed { get; init; }

    /// <summary>The input held features per epoch, so no spindle was looked for.</summary>
    public bool StagesOnly { get; init; }

    /// <summary>The input was an expert's scoring, so no detector ran. Implies <see cref="StagesOnly"/>.</summary>
    public bool ScoringOnly { get; init; }

    /// <summary>Whether a report is wanted, and with it the pass over the signal that finds slow waves.</summary>
    public bool Report { get; init; } = true;

    /// <summary>What the user was warned of, to be kept with the results.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Staging;

/// <summary>A night's features.</summary>
/// <param name="Segments">One after another from the first sample: finite, or null where there is no signal.</param>
public sealed record DescribedNight(IReadOnlyList<float[]?> Segments)
{
    /// <summary>Adds what the same pass found besides, such as events, to the night once it is staged.</summary>
    public Func<NightResult, NightResult> Complete { get; init; } = night => night;
}

/// <summary>What a <see cref="StageMethod"/> classifies. One instance serves many threads.</summary>
public interface IStageFeatures
{
    /// <summary>Divides the 30 s of an epoch.</summary>
    int SegmentSeconds { get; }

    /// <summary>What it reads, if all recordings offer these parts. Choosing from its choice changes nothing.</summary>
    InputParts Choose(InputParts offered) => InputParts.Eeg;

    IReadOnlyList<string> Names(InputParts read);

    /// <summary>What the user of a model that reads these parts should know.</summary>
    IEnumerable<Notice> Notices(InputParts read) => [];

    DescribedNight Describe(NightInput input, InputParts read, IProgress<double>? progress = null);
}

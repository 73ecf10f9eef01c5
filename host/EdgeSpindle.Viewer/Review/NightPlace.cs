using EdgeSpindle.Recordings;

namespace EdgeSpindle.Viewer.Review;

/// <summary>Where the files of one night lie. It has a recording, or results, or both.</summary>
/// <param name="Name">Unique on the page.</param>
/// <param name="Recording">The EEG.</param>
/// <param name="Results">The folder of what a detector found, maybe in that recording.</param>
/// <param name="Output">The folder for what the person makes of it.</param>
internal sealed record NightPlace(string Name, string? Recording, string? Results, string Output)
{
    public const string CorrectedSuffix = ".corrected";

    public RecordingOptions Reading { get; init; } = new();

    /// <summary>The path of an expert's scoring, and how to read it.</summary>
    public (string Path, ScoringOptions Options)? Expert { get; init; }

    public string Corrections => Named(".corrections.csv");

    /// <summary>The folder of the results on the corrected stages.</summary>
    public string Corrected => Named(CorrectedSuffix);

    /// <summary>Whether there is such a file or folder, and it is no link that may lead anywhere.</summary>
    public static bool IsPlain(string path) => Path.Exists(path) && new FileInfo(path).LinkTarget is null;

    private string Named(string suffix) => Path.Combine(Output, Path.GetFileNameWithoutExtension(Recording) + suffix);
}

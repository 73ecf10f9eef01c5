using System.Text.Json.Serialization;

namespace EdgeSpindle.Analysis.Batch;

/// <summary>What a batch folder remembers of one night: whose subfolder it is, and how its last run ended.</summary>
/// <param name="Name">The subfolder.</param>
/// <param name="Recording">The full path of the file.</param>
/// <param name="Stamp">The file's <see cref="FileStamp"/> when it was last looked at.</param>
public sealed record NightEntry(string Name, string Recording, string Stamp)
{
    public const int CurrentVersion = 1;

    public int FormatVersion { get; init; } = CurrentVersion;

    /// <summary>All but the file that the results depend on. Null unless the last run wrote all of them.</summary>
    public string? Settings { get; init; }

    public string? Error { get; init; }

    public string? ModelId { get; init; }

    public string? Warnings { get; init; }

    /// <summary>The night's row of nights.csv, by column. A figure that does not exist is left out.</summary>
    public Dictionary<string, double>? Figures { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    WriteIndented = true,
    NewLine = "\n",
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(NightEntry))]
internal sealed partial class NightEntryJson : JsonSerializerContext;

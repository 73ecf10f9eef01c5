using EdgeSpindle.Recordings;

namespace EdgeSpindle.Learning.Data;

/// <summary>One checked row of a <see cref="RecordingList"/>, or its like for a file in a folder.</summary>
internal sealed record ListRow(
    DelimitedRow? Source,
    string Recording,
    string[] Scorings,
    string Subject,
    RecordingOptions RecordingOptions,
    ScoringOptions ScoringOptions,
    double ScoredUntilS,
    bool IsEvaluated)
{
    private const int MostWeight = 10;

    /// <summary>The path of the list that it stands in.</summary>
    public string List { get; init; } = "";

    public int Weight { get; init; } = 1;

    public static ListRow Parse(DelimitedRow row, string folder, RecordingOptions? defaults)
    {
        string recording = Existing(Required("recording"));

        // A + joins files, unless it is part of one's name.
        string[] scorings = row["scoring"] switch
        {
            "" => [recording],
            string one when File.Exists(Locate(one)) => [Locate(one)],
            string several => [.. several.Split('+', StringSplitOptions.TrimEntries).Select(Existing)],
        };
        return new ListRow(
            row,
            recording,
            scorings,
            Required("subject").ToUpperInvariant(),
            new RecordingOptions
            {
                Channel = Optional("channel"),
                Eog = Optional("eog") ?? defaults?.Eog,
                Emg = Optional("emg") ?? defaults?.Emg,
                RateHz = Positive("rate_hz"),
                Unit = Optional("unit"),
            },
            new ScoringOptions
            {
                StageCodes = Optional("stage_codes"),
                EpochSeconds = Positive("epoch_s"),
                OffsetSeconds = row.Number("scoring_offset_s"),
            },
            Positive("scored_until_s") ?? double.PositiveInfinity,
            row["evaluate"].ToUpperInvariant() switch
            {
                "" or "YES" or "TRUE" or "1" => true,
                "NO" or "FALSE" or "0" => false,
                _ => throw row.Error("evaluate must be yes or no. Correct the cell."),
            })
        {
            Weight = (row.Number("weight") ?? 1) is var weight and >= 1 and <= MostWeight && double.IsInteger(weight)
                ? (int)weight
                : throw row.Error($"weight must be a whole number from 1 to {MostWeight}. Correct or empty the cell."),
        };

        string? Optional(string column) => row[column] is { Length: > 0 } cell ? cell : null;

        string Required(string column) =>
            Optional(column) ?? throw row.Error($"the {column} is missing. Fill in the cell.");

        double? Positive(string column) =>
            row.Number(column) is <= 0
                ? throw row.Error($"{column} must be above zero. Correct or empty the cell.")
                : row.Number(column);

        string Locate(string name) => Path.Combine(folder, name.Replace('\\', '/'));

        string Existing(string name) => File.Exists(Locate(name))
            ? Locate(name)
            : throw row.Error($"there is no file {Locate(name)}. Paths are relative to the list, or to --data.");
    }
}

using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>One 30 s epoch of a wavelet table. Both lists follow <see cref="WaveletTable.Bands"/>.</summary>
/// <param name="Energies">The sum of squared coefficients of each band, in µV².</param>
/// <param name="Entropies">The Shannon entropy of each band's squared coefficients, in nats.</param>
/// <param name="Stage">The expert's stage; unknown if the table has no stage column.</param>
public sealed record WaveletEpoch(IReadOnlyList<double> Energies, IReadOnlyList<double> Entropies, SleepStage Stage);

/// <summary>A night as features: a five-level Daubechies-4 transform of each 30 s epoch at 100 Hz.</summary>
public sealed class WaveletTable
{
    private WaveletTable(string path, IReadOnlyList<WaveletEpoch> epochs, Scoring? scoring) =>
        (Path, Epochs, Scoring) = (path, epochs, scoring);

    /// <summary>The bands from slow to fast, as in the column names <c>energy_a5</c> to <c>entropy_d1</c>.</summary>
    public static IReadOnlyList<string> Bands { get; } = ["a5", "d5", "d4", "d3", "d2", "d1"];

    /// <summary>The file that was read.</summary>
    public string Path { get; }

    /// <summary>The rows, in time order.</summary>
    public IReadOnlyList<WaveletEpoch> Epochs { get; }

    /// <summary>The stage column, or null if there is none.</summary>
    public Scoring? Scoring { get; }

    /// <summary>Reads a table; <paramref name="options"/> matter only if its stages are numbers.</summary>
    public static WaveletTable Read(string path, ScoringOptions? options = null)
    {
        string[] energies = [.. Bands.Select(band => $"energy_{band}")];
        string[] entropies = [.. Bands.Select(band => $"entropy_{band}")];
        DelimitedTable table = DelimitedTable.Read(path, [.. energies, .. entropies]);
        if (table.Rows.Count == 0)
        {
            throw Refusal.Of(path, "the wavelet table has a header but no epochs. Export it again.");
        }

        Scoring? scoring = null;
        if (table.Has("stage"))
        {
            var draft = new ScoringDraft(path, "wavelet table", options ?? new ScoringOptions());
            draft.AddEpochs([.. table.Rows.Select(row => (row["stage"], row.Line))], Sampling.EpochSeconds);
            scoring = draft.Finish();
        }

        WaveletEpoch[] epochs = [.. table.Rows.Select((row, epoch) => new WaveletEpoch(
            Values(row, energies), Values(row, entropies), scoring?.StageOf(epoch) ?? SleepStage.Unknown))];
        return new WaveletTable(path, epochs, scoring);
    }

    internal static bool Matches(TextHead head) => head.Rows.Any(row =>
        row.Cells.Select(ColumnName.Key).Any(key => key is "energya5" or "entropya5"));

    private static double[] Values(DelimitedRow row, string[] columns) => [.. columns.Select(column =>
        row.Number(column) is >= 0 and double value
            ? value
            : throw row.Error($"{column} must be a number that is not negative. Correct the row."))];
}

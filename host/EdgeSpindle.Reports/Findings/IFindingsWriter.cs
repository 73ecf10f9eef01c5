using EdgeSpindle.Analysis;

namespace EdgeSpindle.Reports.Findings;

/// <summary>How one kind of <see cref="NightResult.Findings"/> appears in a night's results.</summary>
public interface IFindingsWriter
{
    /// <summary>The file name of each table that it may add, so that none outlives its night.</summary>
    IReadOnlyList<string> Tables => [];

    /// <summary>The columns of nights.csv that it may fill.</summary>
    IReadOnlyList<NightsColumn> Columns => [];

    /// <summary>
    /// May be called early, for a pass over the signal that <see cref="Add"/> will need. It runs beside the report's
    /// own, so the night's slow waves are not known yet.
    /// </summary>
    void Measure(NightSummary summary)
    {
    }

    /// <summary>Called for every night, also for one without such findings, and for several at once.</summary>
    void Add(NightSummary summary, ResultParts results);
}

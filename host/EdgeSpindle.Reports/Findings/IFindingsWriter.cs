using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Findings;

/// <summary>How one kind of <see cref="NightResult.Findings"/> appears in a night's results.</summary>
public interface IFindingsWriter
{
    /// <summary>The file name of each table that it may add, so that none outlives its night.</summary>
    IReadOnlyList<string> Tables => [];

    /// <summary>The columns of nights.csv that it may fill.</summary>
    IReadOnlyList<NightsColumn> Columns => [];

    /// <summary>See <see cref="IResultWriter.Expect"/>. It returns at once, and is not always called.</summary>
    void Expect(EegSignal signal)
    {
    }

    /// <summary>Called for every night, also for one without such findings, and for several at once.</summary>
    void Add(NightSummary summary, ResultParts results);
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Reports.Findings;

namespace EdgeSpindle.Methods;

/// <summary>Findings that an option of analyze asks for: what finds them, and how they are written.</summary>
public interface IAddOn : IFindingsWriter
{
    /// <summary>With its dashes.</summary>
    string Flag { get; }

    string Help { get; }

    /// <summary>What the flag adds to an analysis.</summary>
    IHostModel Finder { get; }

    /// <summary>A trained finder, which needs no flag; null if the file is not one of this add-on's models.</summary>
    IHostModel? TryLoad(string? path) => null;
}

using System.CommandLine;
using EdgeSpindle.Methods.Ssa;

namespace EdgeSpindle.Cli;

/// <summary>The choice between the paper's constraints and those that events are found with.</summary>
internal sealed class SsaRulesOption
{
    public Option<bool> Option { get; } = new("--published")
    {
        Description = "Use the paper's own SSA rules, which reject far more than those of 'analyze --ssa'.",
    };

    public SsaRules Of(ParseResult parsed) => parsed.GetValue(Option) ? SsaRules.Published : SsaRules.Wide;
}

using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;

namespace EdgeSpindle.Analysis.Experiments;

/// <summary>When the output went high, or would have for a sham, in seconds from the first sample.</summary>
public sealed record Stimulus(double TimeS, StimulusTrigger Trigger, bool IsSham)
{
    /// <summary>As the result files name it.</summary>
    public string Condition => IsSham ? "sham" : "stim";
}

/// <summary>The protocol that was in force from a time on.</summary>
public sealed record StimulusProtocol(double FromS, BoardSettings Settings)
{
    public StimulusTrigger Trigger => (StimulusTrigger)Settings[Setting.Trigger];
}

/// <summary>The findings of a night that had a protocol.</summary>
/// <param name="Protocols">In order of time.</param>
/// <param name="Stimuli">Real and sham.</param>
/// <param name="Missed">How many more the board left out because it was late.</param>
public sealed record Stimulation(IReadOnlyList<StimulusProtocol> Protocols, IReadOnlyList<Stimulus> Stimuli, int Missed)
{
    /// <summary>The triggers as options and files name them, by their numbers.</summary>
    public static IReadOnlyList<string> TriggerNames { get; } = ["off", "spindle", "slow-wave", "interval"];

    public int Shams => Stimuli.Count(stimulus => stimulus.IsSham);

    /// <summary>The number of the protocol in force at a time, from 1; 0 before the first.</summary>
    public int ProtocolAt(double timeS) => Protocols.Count(protocol => protocol.FromS <= timeS);

    /// <summary>With every time multiplied.</summary>
    public Stimulation Scaled(double scale) => this with
    {
        Protocols = [.. Protocols.Select(protocol => protocol with { FromS = protocol.FromS * scale })],
        Stimuli = [.. Stimuli.Select(stimulus => stimulus with { TimeS = stimulus.TimeS * scale })],
    };
}

using System.CommandLine;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Cli;

/// <summary>The options that add synthetic faults to what a simulated board picks up.</summary>
internal sealed class FaultArguments
{
    private readonly Option<HomeFault[]> _faults = new("--faults")
    {
        Description = "Add synthetic faults of the bedroom: off (the headband), pops, ecg or alpha, apart by commas, "
            + "each with any span in seconds, as in pops,off:600-2400.",
        HelpName = "FAULTS",
        CustomParser = result =>
        {
            string[] names = [.. result.Tokens.SelectMany(token => token.Value.Split(','))];
            if (names.FirstOrDefault(name => HomeFault.TryParse(name) is null) is { } wrong)
            {
                result.AddError($"--faults takes off, pops, ecg or alpha, each with any :FROM-TO, not '{wrong}'.");
            }

            return [.. names.Select(HomeFault.TryParse).OfType<HomeFault>()];
        },
    };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Picks the faults' shapes, sizes and rates.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public FaultArguments(Command command) => Array.ForEach<Option>([_faults, _seed], command.Add);

    public Playback Spoil(ParseResult parsed, Playback playback) =>
        playback.With(parsed.GetValue(_faults) ?? [], parsed.GetValue(_seed));
}

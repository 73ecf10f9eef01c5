using System.CommandLine;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Cli;

/// <summary>A command's options for some of a board's settings.</summary>
internal sealed class SettingArguments
{
    private readonly (Setting Setting, Option<int?> Option)[] _options;

    public SettingArguments(Command command, IEnumerable<SettingOption> settings)
    {
        _options = [.. settings.Select(setting => (setting.Setting, setting.ToOption()))];
        Array.ForEach(_options, entry => command.Add(entry.Option));
    }

    public IEnumerable<Option> Options => _options.Select(entry => entry.Option);

    /// <summary>The options of stimulation for a detector on the host, which have no use without a trigger.</summary>
    public static SettingArguments ForStimuli(Command command)
    {
        var arguments = new SettingArguments(command, SettingOption.Stimuli);
        command.Validators.Add(result =>
        {
            if (arguments.Options.FirstOrDefault(option => result.GetResult(option) is not null) is { } first
                && first != arguments.Options.First())
            {
                result.AddError($"{first.Name} goes with --stimulate.");
            }
        });
        return arguments;
    }

    /// <summary>The protocol that the options give; null if it is off.</summary>
    public BoardSettings? Protocol(ParseResult parsed) =>
        Change(parsed, new BoardSettings()) is var settings && settings[Setting.Trigger] != 0 ? settings : null;

    /// <summary>Puts the values that were given into these settings.</summary>
    /// <exception cref="InvalidDataException">They do not fit together then.</exception>
    public BoardSettings Change(ParseResult parsed, BoardSettings settings)
    {
        foreach ((Setting setting, Option<int?> option) in _options)
        {
            settings[setting] = parsed.GetValue(option) ?? settings[setting];
        }

        if (!settings.TryFindFault(out Setting fault))
        {
            return settings;
        }

        Setting bound = fault == Setting.Volume ? Setting.VolumeCeiling : Setting.Channels;
        SettingOption wrong = Of(fault);
        throw new InvalidDataException($"{wrong.Name} would be {settings[fault]} with {Of(bound).Name} "
            + $"{settings[bound]}, but takes {wrong.Values}. Nothing was changed.");
    }

    private static SettingOption Of(Setting setting) => SettingOption.All.Single(option => option.Setting == setting);
}

using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli;

/// <summary>The options that cut a recording, and set the time in bed.</summary>
internal sealed class TimeArguments
{
    private readonly Option<RecordingTime?> _from = Time(
        "--from", "Analyze only from here: seconds from the first sample, or a clock time. Results count from it.");

    private readonly Option<RecordingTime?> _to = Time("--to", "And only up to here.");

    private readonly Option<RecordingTime?> _lightsOff = Time(
        "--lights-off", "When the time in bed begins. Default: a 'Lights off' mark, or else the start.");

    private readonly Option<RecordingTime?> _lightsOn = Time("--lights-on", "When it ends, likewise.");

    public TimeArguments(Command command) => Array.ForEach([_from, _to, _lightsOff, _lightsOn], command.Add);

    public NightTimes Of(ParseResult parsed) =>
        new(parsed.GetValue(_from), parsed.GetValue(_to), parsed.GetValue(_lightsOff), parsed.GetValue(_lightsOn));

    private static Option<RecordingTime?> Time(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "T",
        CustomParser = result =>
        {
            RecordingTime? time = RecordingTime.TryParse(result.Tokens[0].Value);
            if (time is null)
            {
                result.AddError($"{name} needs seconds such as 5400, or a clock time such as 23:30 or "
                    + $"2026-03-01T23:30:15, not '{result.Tokens[0].Value}'.");
            }

            return time;
        },
    };
}

using System.CommandLine;
using System.Globalization;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Device;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli;

/// <summary>A board setting as the command line names, reads and shows it.</summary>
internal sealed record SettingOption(
    Setting Setting, string Name, string Values, string Job, Func<string, int?> Parse, Func<int, string> Show)
{
    public static SettingOption AlertGoal { get; } = new(
        Setting.AlertGoal,
        "--alerts",
        "default, a median delay from 100ms to 3000ms, or a precision from 1% to 99%",
        "Trade the delay of alerts against the share that is right.",
        ParseGoal,
        goal => goal == AlertCurve.DefaultGoal ? "default"
            : goal.ToString(CultureInfo.InvariantCulture) + (goal < AlertCurve.LeastDelayGoalMs ? "%" : "ms"));

    /// <summary>The protocol of stimulation, and its sound.</summary>
    public static IReadOnlyList<SettingOption> Stimuli { get; } =
    [
        Words(Setting.Trigger, "--stimulate", "What triggers a stimulus.", [.. Stimulation.TriggerNames]),
        Whole(Setting.PhaseDeg, "--phase", "-180 to 180", "Degrees of the slow wave: 0 at the peak, negative before."),
        Whole(Setting.DelayMs, "--delay-ms", "0 to 10000", "From a trigger to its stimulus."),
        Whole(Setting.ShamPercent, "--sham", "0 to 100", "The per cent of stimuli that are only logged."),
        Whole(Setting.Seed, "--seed", "a whole number from 0", "Picks which stimuli are sham."),
        new(Setting.StimulusStages, "--stim-stages", "auto, all, or a list such as N2,N3",
            "The stages with stimuli; auto is N2,N3, and all for spindles.",
            text => text == "auto" ? 0 : ParseStages(text) is > 0 and int bits ? bits : null,
            bits => bits == 0 ? "auto" : ShowStages(bits)),
        Whole(Setting.IntervalMs, "--interval-ms", "400 to 600000, or 0",
            "The least time between triggers; 0 is 400 for spindles, 2500 for slow waves and 5000 for intervals."),
        Whole(Setting.BlockOnSeconds, "--block-on-s", "0 to 86400", "A block with stimuli; 0 for no blocks."),
        Whole(Setting.BlockOffSeconds, "--block-off-s", "0 to 86400", "The block without that follows it."),
        Whole(Setting.StableMinutes, "--stable-min", "0 to 120", "The unbroken sleep that must come before stimuli."),
        Whole(Setting.PauseSeconds, "--pause-s", "0 to 3600", "No stimuli for so long after arousal or movement."),
        Whole(Setting.StimulusLimit, "--limit", "0 to 100000", "The most stimuli of a night, with sham; 0 for any."),
        Whole(Setting.Volume, "--volume", "0 up to --max-volume", "A board's sound, in per cent; 0 for none."),
        Whole(Setting.VolumeCeiling, "--max-volume", "0 to 100", "The ceiling for --volume, 30 at first."),
        Whole(Setting.SoundMs, "--sound-ms", "5 to 1000", "How long the sound lasts."),
    ];

    public static IReadOnlyList<SettingOption> All { get; } =
    [
        Whole(Setting.Channels, "--channels", "1 to 8", "The channels in use, from the first. All are recorded."),
        Whole(Setting.Channel, "--channel", "1 up to --channels", "The detector's channel."),
        Whole(Setting.MinusChannel, "--minus", "another channel in use, or 0", "The channel to subtract from it."),
        Whole(Setting.Gain, "--gain", "1, 2, 4, 6, 8, 12 or 24", "The amplifier gain."),
        Words(Setting.Wiring, "--wiring", "Where the reference electrode is.", "srb1", "srb2", "differential"),
        Words(Setting.BiasDrive, "--bias", "Drive the bias electrode.", "off", "on"),
        Words(Setting.LeadOff, "--lead-off", "Sense electrodes that come off.", "off", "on"),
        new(Setting.AlertStages, "--alert-stages", "all, none, or a list such as N2,N3", "The stages with alerts.",
            ParseStages, ShowStages),
        Whole(Setting.AlertRefractoryMs, "--refractory-ms", "0 to 600000", "The least time between alerts."),
        AlertGoal,
        Whole(Setting.AlertPulseMs, "--pulse-ms", "0 to 5000", "How long an alert or stimulus holds the pin high."),
        Words(Setting.AutoStart, "--auto-start", "Start a night at power-up.", "off", "on"),
        Words(Setting.Protocol, "--protocol", "With cyton, BrainFlow can record from the board.", "native", "cyton"),
        Whole(Setting.LogSeconds, "--log-every-s", "30 to 3600", "The most that a power cut may cost."),
        .. Stimuli,
    ];

    public static void Print(BoardSettings settings, BoardInfo info)
    {
        foreach (SettingOption option in All.Except(settings[Setting.Trigger] == 0 ? Stimuli.Skip(1) : []))
        {
            BoardPrinter.Line(option.Name, option.Show(settings[option.Setting]));
        }

        if (info.Alerts is var (delayMs, precision, recall))
        {
            Console.WriteLine();
            Console.WriteLine(FormattableString.Invariant(
                $"In the model's cross-validation, such alerts came {delayMs} ms after a spindle's start (median);"));
            Console.WriteLine(FormattableString.Invariant(
                $"{precision} % of them were right, and {recall} % of the spindles got one."));
            int goal = settings[Setting.AlertGoal];
            if (goal < AlertCurve.LeastDelayGoalMs ? precision < goal : delayMs > goal)
            {
                BoardPrinter.Warn(
                    [$"the model cannot reach --alerts {AlertGoal.Show(goal)}, and uses its nearest point."]);
            }
        }
    }

    public Option<int?> ToOption() => new(Name)
    {
        Description = $"{Job} Takes {Values}.",
        HelpName = "VALUE",
        CustomParser = result =>
        {
            int? value = Parse(result.Tokens[0].Value.Trim());
            if (value is null || !BoardSettings.IsPossible(Setting, value.Value))
            {
                result.AddError($"{Name} takes {Values}, not '{result.Tokens[0].Value}'.");
            }

            return value;
        },
    };

    private static SettingOption Whole(Setting setting, string name, string values, string job) => new(
        setting, name, values, job,
        text => int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : null,
        value => value.ToString(CultureInfo.InvariantCulture));

    private static SettingOption Words(Setting setting, string name, string job, params string[] words) => new(
        setting, name, string.Join(" or ", words), job,
        text => Array.IndexOf(words, text.ToLowerInvariant()),
        value => words[value]);

    private static int? ParseGoal(string text)
    {
        string goal = text.ToLowerInvariant();
        string number = goal.TrimEnd('%', 'm', 's');
        return goal == "default" ? AlertCurve.DefaultGoal
            : !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? null
            : (goal[number.Length..], value) switch
            {
                ("%", >= 1 and <= 99) => (int)Math.Ceiling(value),
                ("ms", >= AlertCurve.LeastDelayGoalMs) => (int)value,
                ("s", >= AlertCurve.LeastDelayGoalMs / 1000.0) => (int)Math.Round(1000 * value),
                _ => null,
            };
    }

    private static int? ParseStages(string text) => text.ToLowerInvariant() switch
    {
        "all" => DetectorSettings.EveryStage,
        "none" => 0,
        _ => text.Split(',').Aggregate(
            (int?)0, (bits, name) => StageNames.TryParse(name, out SleepStage stage) ? bits | (1 << (int)stage) : null),
    };

    private static string ShowStages(int bits) => bits switch
    {
        DetectorSettings.EveryStage => "all",
        0 => "none",
        _ => string.Join(
            ',', Enum.GetValues<SleepStage>().Where(stage => ((bits >> (int)stage) & 1) != 0).Select(StageNames.Name)),
    };
}

using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli;

/// <summary>The options of every command that reads a recording or a scoring, and the printing of notices.</summary>
internal sealed class RecordingArguments
{
    private readonly Option<string?> _channel = new("--channel")
    {
        Description =
            "The EEG to use: a name, a number from 1, or a derivation such as C3-M2. Default: a central channel.",
        HelpName = "C",
    };

    private readonly Option<string?> _eog = new("--eog")
    {
        Description = "The eye channel, named as the EEG is, for a staging method that reads one.",
        HelpName = "C",
    };

    private readonly Option<string?> _emg =
        new("--emg") { Description = "The chin channel, likewise.", HelpName = "C" };

    private readonly Option<double?> _rate = Number(
        "--rate", "HZ", "The sample rate of a text file that does not give it.", mustBePositive: true);

    private readonly Option<string?> _unit = new("--unit")
    {
        Description = "The unit of the stored values, if the file gives none or a wrong one: V, mV, uV or nV.",
        HelpName = "U",
    };

    private readonly Option<string?> _stageCodes = new("--stage-codes")
    {
        Description = "What numbers in a hypnogram mean: aasm (4 is REM), rk (5 is REM), dreams (5 is wake), "
            + "or a list such as 1=W,2=REM,3=N1,4=N2,5=N3.",
        HelpName = "CODES",
    };

    private readonly Option<double?> _epochSeconds = Number(
        "--epoch-seconds", "S", "The time that each line of a hypnogram stands for.", mustBePositive: true);

    private readonly Option<double?> _scoringOffset = Number(
        "--scoring-offset",
        "S",
        "How long after the recording the scoring starts. Default: by their clocks, or 0.",
        mustBePositive: false);

    /// <summary>Prints notices on standard error, as "note: ..." and "warning: ...".</summary>
    public static void Print(IEnumerable<Notice> notices)
    {
        foreach (Notice notice in notices)
        {
            Console.Error.WriteLine($"{(notice.IsWarning ? "warning" : "note")}: {notice.Text}");
        }
    }

    /// <summary>Adds --channel, --rate and --unit.</summary>
    public void AddTo(Command command)
    {
        command.Add(_channel);
        command.Add(_rate);
        command.Add(_unit);
    }

    public void AddEogAndEmgTo(Command command)
    {
        command.Add(_eog);
        command.Add(_emg);
    }

    /// <summary>Adds --stage-codes, --epoch-seconds and, for a command that aligns, --scoring-offset.</summary>
    public void AddScoringTo(Command command, bool aligns = true)
    {
        command.Add(_stageCodes);
        command.Add(_epochSeconds);
        if (aligns)
        {
            command.Add(_scoringOffset);
        }
    }

    public RecordingOptions Options(ParseResult parsed) => new()
    {
        Channel = parsed.GetValue(_channel),
        Eog = parsed.GetValue(_eog),
        Emg = parsed.GetValue(_emg),
        RateHz = parsed.GetValue(_rate),
        Unit = parsed.GetValue(_unit),
    };

    public ScoringOptions ScoringOptions(ParseResult parsed) => new()
    {
        StageCodes = parsed.GetValue(_stageCodes),
        EpochSeconds = parsed.GetValue(_epochSeconds),
        OffsetSeconds = parsed.GetValue(_scoringOffset),
    };

    /// <summary>Opens the EEG of a recording as the options say, and prints its notices.</summary>
    public EegSignal OpenEeg(ParseResult parsed, string path)
    {
        EegSignal signal;
        using (var progress = new ProgressLine($"Reading {Path.GetFileName(path)}"))
        {
            signal = EegSignal.Open(path, Options(parsed), progress);
        }

        Print(signal.Notices);
        return signal;
    }

    /// <summary>The default parser would read 199,5 as 1995.</summary>
    public static Option<double?> Number(string name, string helpName, string description, bool mustBePositive)
    {
        return new Option<double?>(name) { Description = description, HelpName = helpName, CustomParser = Parse };

        double? Parse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value) && (value > 0 || !mustBePositive))
            {
                return value;
            }

            result.AddError(
                $"{name} needs a {(mustBePositive ? "positive " : "")}number such as 200 or 0.5, not '{text}'.");
            return null;
        }
    }
}

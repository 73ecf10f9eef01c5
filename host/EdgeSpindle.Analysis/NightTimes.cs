using System.Text.RegularExpressions;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Analysis;

/// <summary>Which span of a recording to analyze, and which of it was spent in bed. Each time is optional.</summary>
public sealed partial record NightTimes(
    RecordingTime? From = null,
    RecordingTime? To = null,
    RecordingTime? LightsOff = null,
    RecordingTime? LightsOn = null)
{
    internal bool AreGiven => (From ?? To ?? LightsOff ?? LightsOn) is not null;

    /// <summary>The night cut to the span, and on its new time axis the time in bed, if anything sets that.</summary>
    internal (NightInput Input, Interval? InBed) Apply(NightInput whole, Action<Notice> tell)
    {
        if (whole.Eeg is not { } eeg)
        {
            return AreGiven ? throw NoSignal(whole.Path) : (whole, null);
        }

        Interval span = Between(From, To, eeg, "--from and --to", new Interval(0, eeg.DurationSeconds));
        Interval marked = MarkedLights(whole.Expert, span) ?? MarkedLights(OwnMarks(eeg), span) ?? span;
        Interval bed = Between(
            LightsOff,
            LightsOn,
            eeg,
            "--lights-off and --lights-on",
            new Interval((LightsOff is null ? marked : span).StartS, (LightsOn is null ? marked : span).EndS));
        Interval? inBed = bed == span ? null : new Interval(bed.StartS - span.StartS, bed.EndS - span.StartS);
        if ((LightsOff is null && marked.StartS > span.StartS) || (LightsOn is null && marked.EndS < span.EndS))
        {
            tell(new Notice(
                Invariant($"{whole.Path}: by its marks the lights were off from {bed.StartS:0} to {bed.EndS:0} s, ")
                    + "which is taken as the time in bed. Give --lights-off and --lights-on if that is wrong.",
                IsWarning: false));
        }

        EegSignal cut = eeg.Cut(span.StartS, span.EndS);
        return ((From ?? To) is null ? whole : whole with
        {
            Eeg = cut,
            Eog = whole.Eog?.Cut(span.StartS, span.EndS),
            Emg = whole.Emg?.Cut(span.StartS, span.EndS),
            Expert = whole.Expert?.CutAs(cut),
        }, inBed);
    }

    internal static InvalidDataException NoSignal(string path) =>
        new($"{path} holds no signal. --from, --to, --lights-off and --lights-on are for a raw recording.");

    private static Interval Between(
        RecordingTime? first, RecordingTime? last, EegSignal eeg, string options, Interval within)
    {
        double startS = Math.Max(first?.SecondsIn(eeg) ?? 0, within.StartS);
        double endS = Math.Min(last?.SecondsIn(eeg, afterS: startS) ?? within.EndS, within.EndS);
        return startS < endS || (first ?? last) is null ? new Interval(startS, endS) : throw new InvalidDataException(
            Invariant($"{eeg.Recording.Path}: {options} leave nothing of the span from {within.StartS:0.###} to ")
            + Invariant($"{within.EndS:0.###} s{eeg.Start:', in a recording that starts at 'HH:mm:ss}. Check both."));
    }

    /// <summary>From the first "Lights off" to the last "Lights on" after it; null without either.</summary>
    private static Interval? MarkedLights(Scoring? scoring, Interval span)
    {
        double[] Times(Regex label, double afterS) =>
        [
            .. (scoring?.Events ?? []).Where(mark => label.IsMatch(mark.Label)).Select(mark => mark.StartSeconds)
                .Where(timeS => timeS >= afterS && timeS < span.EndS),
        ];

        double[] off = Times(Off(), span.StartS);
        double startS = off.FirstOrDefault(span.StartS);
        double[] on = Times(On(), Math.BitIncrement(startS));

        // Lights that went off again stayed off to the end.
        double endS = on is [.., double last] && !off.Any(timeS => timeS > last) ? last : span.EndS;
        return off.Length + on.Length == 0 ? null : new Interval(startS, endS);
    }

    private static Scoring? OwnMarks(EegSignal eeg)
    {
        try
        {
            return eeg.Recording.HasAnnotations ? Scoring.Read(eeg.Recording.Path) : null;
        }
        catch (InvalidDataException)
        {
            // Annotations that nobody asked for must not stop the analysis of a sound signal.
            return null;
        }
    }

    [GeneratedRegex(@"^\W*lights?[ _-]?(off|out)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Off();

    [GeneratedRegex(@"^\W*lights?[ _-]?on\b", RegexOptions.IgnoreCase)]
    private static partial Regex On();
}

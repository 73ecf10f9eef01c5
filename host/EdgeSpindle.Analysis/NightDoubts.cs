using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using static System.FormattableString;

namespace EdgeSpindle.Analysis;

/// <summary>A reason not to take a night's results at face value.</summary>
/// <param name="Text">What was seen and when, its likely cause, and what to do.</param>
/// <param name="Headline">Set if it must be said before anything else.</param>
public sealed record Doubt(string Text, string? Headline = null);

/// <summary>Looks through the time in bed for reasons to doubt. A clean night gives none.</summary>
internal sealed class NightDoubts(NightResult night, IReadOnlyList<StagedEpoch> refined, Hypnogram inBed)
{
    private const int ListedSpans = 4;
    private const int TenMinutes = 20, HalfHour = 60;

    // Real nights have a mean confidence of 0.72 or more.
    internal const double LowConfidence = 0.65;

    private readonly StagedEpoch[] _epochs =
        [.. refined.Where(epoch => epoch.Index >= inBed.FirstEpoch && epoch.Index < inBed.EndEpoch)];

    public IEnumerable<Doubt> All() => new[] { Unscored() ?? Unusable(), Unsure(), Ecg(), Pops() }.OfType<Doubt>()
        .OrderBy(doubt => doubt.Headline is null);

    private Doubt? Unscored()
    {
        StagedEpoch[] lost = [.. _epochs.Where(epoch => epoch.Stage == SleepStage.Unknown)];
        bool isMuch = lost.Length >= 2 && Share(lost) >= 0.1;
        if (!isMuch && lost.Length < TenMinutes)
        {
            return null;
        }

        FaultKind cause = FaultKind.Commonest(lost);
        bool isNotEeg = cause.Fault == SignalFaults.NotEeg;
        string what = isNotEeg ? "not EEG" : $"unusable ({cause.Title.ToLowerInvariant()})";
        return new Doubt(
            $"The signal was {what} for {When(lost)}. That time has no stage, and is missing from the totals. "
                + cause.Advice,
            isMuch ? Invariant($"{100 * Share(lost):0} % of this recording was {what}") : null);
    }

    private Doubt? Unusable() => new SignalQuality(night with { Epochs = _epochs }) is { IsPoor: true } quality
        ? new Doubt(
            Invariant($"Only {quality.UsablePercent:0} % of the signal was usable, so sleep and spindles may be ")
            + $"undercounted. The commonest fault: {quality.Commonest.Title.ToLowerInvariant()}. "
            + quality.Commonest.Advice)
        : null;

    private Doubt? Unsure()
    {
        StagedEpoch[] staged =
            [.. _epochs.Where(epoch => epoch is { Measures: not null, Stage: not SleepStage.Unknown })];
        double mean = staged.Sum(epoch => epoch.Confidence) / staged.Length;
        if (staged.Length < TenMinutes || mean >= LowConfidence)
        {
            return null;
        }

        StagedEpoch[] worst =
        [
            .. staged.Chunk(TenMinutes).Where(part => part.Average(epoch => epoch.Confidence) < LowConfidence)
                .SelectMany(part => part),
        ];
        return new Doubt(
            Invariant($"The detector was on average only {100 * mean:0} % sure of its stages, and unsure for ")
                + $"{When(worst)}. The signal is unlike the EEG that it knows: check the electrodes' places, the "
                + "channel and the sample rate.",
            "These sleep stages are uncertain");
    }

    /// <summary>Many good recordings show a faint heartbeat for a while.</summary>
    private Doubt? Ecg() => With(SignalFaults.Ecg) is var beating
        && (Share(beating) >= 0.9 || (Share(beating) >= 0.25 && beating.Length >= HalfHour))
            ? new Doubt(Invariant($"The signal holds ECG in {100 * Share(beating):0} % of its epochs. ")
                + FaultKind.Of(SignalFaults.Ecg).Advice)
            : null;

    /// <summary>Blinks and movements look like pops too, so those of wake count only if they are very many.</summary>
    private Doubt? Pops()
    {
        StagedEpoch[] popping = With(SignalFaults.Pop);
        int inSleep = popping.Count(epoch => Hypnogram.IsSleep(epoch.Stage));
        return popping.Length >= TenMinutes / 2
            && (Share(popping) >= 0.4 || inSleep >= 0.25 * Math.Max(inBed.Stages.Count(Hypnogram.IsSleep), HalfHour))
                ? new Doubt(Invariant($"An electrode popped in {popping.Length} of {_epochs.Length} epochs. ")
                    + FaultKind.Of(SignalFaults.Pop).Advice)
                : null;
    }

    private StagedEpoch[] With(SignalFaults fault) => [.. _epochs.Where(epoch => epoch.Faults.HasFlag(fault))];

    private double Share(StagedEpoch[] some) => (double)some.Length / _epochs.Length;

    /// <summary>Such as "75 min: 01:10:00 to 02:10:00, 05:00:30 to 05:15:30".</summary>
    private string When(StagedEpoch[] some)
    {
        // Joined by their numbers, because a board's corrected times are not exactly 30 s apart.
        Interval[] spans =
        [
            .. some.Index().GroupBy(epoch => epoch.Item.Index - epoch.Index, epoch => epoch.Item)
                .Select(run => new Interval(run.First().StartS, run.Last().StartS + Sampling.EpochSeconds)),
        ];
        IEnumerable<string> longest = spans.OrderBy(span => span.StartS - span.EndS).Take(ListedSpans)
            .OrderBy(span => span.StartS)
            .Select(span => $"{night.Moment(span.StartS)} to {night.Moment(span.EndS)}");
        return Invariant($"{some.Length * Hypnogram.EpochMinutes:0.#} min: {string.Join(", ", longest)}")
            + (spans.Length > ListedSpans ? Invariant($" and {spans.Length - ListedSpans} shorter spans") : "")
            + (night.Clock() is null ? " from the start" : "");
    }
}

using System.Collections.Immutable;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Review;

/// <summary>What a person has scored of a night. All that they have not looked at is unscored.</summary>
public sealed record Corrections
{
    /// <summary>The shortest spindle or bad stretch.</summary>
    public const double ShortestS = 0.2;

    private const int Epoch = Sampling.EpochSeconds;

    public ImmutableSortedDictionary<int, SleepStage> Stages { get; init; } =
        ImmutableSortedDictionary<int, SleepStage>.Empty;

    /// <summary>The epochs in which <see cref="Spindles"/> has every spindle that starts there.</summary>
    public ImmutableSortedSet<int> Reviewed { get; init; } = [];

    public IReadOnlyList<Interval> Spindles { get; init; } = [];

    public IReadOnlyList<Interval> Bad { get; init; } = [];

    public double? LightsOffS { get; init; }

    public double? LightsOnS { get; init; }

    /// <summary>What someone added to the file by other means. It is kept, and not used.</summary>
    public IReadOnlyList<ScoredEvent> Others { get; init; } = [];

    public static int EpochOf(double timeS) => (int)(timeS / Epoch);

    /// <summary>Takes the detector's spindles of an epoch as the person's own, unless they have theirs.</summary>
    public Corrections Review(int epoch, IEnumerable<Spindle> found) => Reviewed.Contains(epoch) ? this : this with
    {
        Reviewed = Reviewed.Add(epoch),
        Spindles = Interval.Union(Spindles.Concat(found.Where(spindle => EpochOf(spindle.StartS) == epoch)
            .Select(spindle => new Interval(spindle.StartS, spindle.EndS)))),
    };

    /// <summary>Drops a spindle, adds one, or does both to resize it. That reviews the epochs they start in.</summary>
    public Corrections ChangeSpindle(Interval? drop, Interval? add, IReadOnlyList<Spindle> found)
    {
        Corrections reviewed = new[] { drop, add }.OfType<Interval>()
            .Aggregate(this, (all, mark) => all.Review(EpochOf(mark.StartS), found));
        return reviewed with { Spindles = Change(reviewed.Spindles, drop, add) };
    }

    public Corrections ChangeBad(Interval? drop, Interval? add) => this with { Bad = Change(Bad, drop, add) };

    /// <summary>Makes an epoch unscored again, in its stage and its spindles.</summary>
    public Corrections Clear(int epoch) => this with
    {
        Stages = Stages.Remove(epoch),
        Reviewed = Reviewed.Remove(epoch),
        Spindles = [.. Spindles.Where(mark => EpochOf(mark.StartS) != epoch)],
    };

    /// <summary>
    /// The night with the person's stages where they gave one, none in their bad stretches, and else the refined ones.
    /// The spindles stay the detector's, but for those in bad stretches.
    /// </summary>
    public NightResult ApplyTo(NightResult night, Hypnogram refined)
    {
        return night with
        {
            Epochs = [.. night.Epochs.Select(epoch => Correct(epoch) with { Measures = null })],
            Spindles = [.. night.Spindles.Where(spindle => BadS(spindle.StartS, spindle.EndS) == 0)],
        };

        StagedEpoch Correct(StagedEpoch epoch)
        {
            SignalFaults others = epoch.Faults & ~SignalFaults.NotEeg;
            if (Stages.TryGetValue(epoch.Index, out SleepStage own))
            {
                return epoch with { Stage = own, Confidence = 1, Faults = others };
            }

            SleepStage stage = refined.OfEpoch(epoch.Index);
            bool isNotEeg = BadS(epoch.StartS, epoch.StartS + Epoch) > Epoch / 2
                || (stage == SleepStage.Unknown && (epoch.IsNotEeg || epoch.Stage != stage));

            // Stretches that are not EEG get joined across short breaks, which must not swallow the person's stages.
            bool isNearOwn = Enumerable.Range(1, NotEegStretches.LeastEpochsWorn)
                .Any(back => Stages.ContainsKey(epoch.Index - back));
            return !isNotEeg ? epoch with { Stage = stage } : epoch with
            {
                Stage = SleepStage.Unknown,
                Confidence = 0,
                FaultyShare = 1,
                Faults = isNearOwn ? others : others | SignalFaults.NotEeg,
            };
        }
    }

    private static List<Interval> Change(IEnumerable<Interval> marks, Interval? drop, Interval? add) => Interval.Union(
        marks.Where(mark => !(drop?.Overlap(mark) > 0)).Concat(add is { } added ? [added] : []));

    private double BadS(double fromS, double toS) =>
        Bad.Sum(bad => Math.Max(0, Math.Min(bad.EndS, toS) - Math.Max(bad.StartS, fromS)));
}

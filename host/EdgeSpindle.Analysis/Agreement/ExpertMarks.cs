using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Agreement;

/// <summary>The union of the experts' marks in one recording, and the rules for scoring against it.</summary>
public sealed class ExpertMarks
{
    /// <summary>The least intersection over union at which a detection matches a mark.</summary>
    public const double MatchingOverlap = 0.2;

    /// <summary>The label of a stretch that does not count as viewed, because its signal is no good.</summary>
    public const string BadLabel = "BAD_signal";

    private readonly Interval[] _marks;
    private readonly double[] _endsS;

    /// <param name="marks">Every expert's marks, in any order.</param>
    /// <param name="scoredUntilS">Where the experts stopped. Nothing that starts later counts.</param>
    public ExpertMarks(IEnumerable<Interval> marks, double scoredUntilS = double.PositiveInfinity)
    {
        ScoredUntilS = scoredUntilS;
        _marks = [.. Interval.Union(marks).Where(mark => mark.StartS < scoredUntilS)];
        _endsS = [.. _marks.Select(mark => mark.EndS)];
    }

    public IReadOnlyList<Interval> Marks => _marks;

    public double ScoredUntilS { get; }

    /// <summary>The only spans that the experts looked at; null if they looked at everything.</summary>
    public ExpertMarks? Viewed { get; init; }

    /// <summary>The spindles of some scorings, within the spans that they mark as viewed if all of them do.</summary>
    public static ExpertMarks Of(IReadOnlyList<Scoring> scorings, double scoredUntilS = double.PositiveInfinity)
    {
        IEnumerable<Interval> Spans(Func<ScoredEvent, bool> counts) => scorings.SelectMany(one => one.Events)
            .Where(counts).Select(mark => new Interval(mark.StartSeconds, mark.EndSeconds));
        bool isPartial = Spans(mark => mark.IsViewedSpan).Any() && scorings.All(one =>
            one.Events.Any(mark => mark.IsViewedSpan) || !one.Events.Any(mark => mark.IsSpindle));
        Interval[] bad = isPartial ? [.. Spans(mark => mark.Label == BadLabel)] : [];
        IEnumerable<Interval> marks = Spans(mark => mark.IsSpindle && !mark.IsViewedSpan)
            .Where(mark => !bad.Any(stretch => stretch.Overlap(mark) > 0));
        return new ExpertMarks(marks, scoredUntilS)
        {
            Viewed = isPartial ? new ExpertMarks(bad.Aggregate(Spans(mark => mark.IsViewedSpan), Without)) : null,
        };
    }

    /// <summary>Whether the experts would have marked a spindle at this moment.</summary>
    public bool IsScored(double timeS) =>
        timeS < ScoredUntilS && (Viewed is null || Viewed.IndexAt(timeS) >= 0 || IndexAt(timeS) >= 0);

    /// <summary>The index of the mark that holds a moment, or -1.</summary>
    public int IndexAt(double timeS)
    {
        int index = FirstEndingFrom(timeS);
        return index < _marks.Length && _marks[index].StartS <= timeS ? index : -1;
    }

    /// <summary>Whether any mark shares a moment with a stretch.</summary>
    public bool Touches(Interval stretch) =>
        FirstEndingFrom(stretch.StartS) is int index && index < _marks.Length && _marks[index].StartS <= stretch.EndS;

    public EventScore Score(IEnumerable<Spindle> spindles) =>
        Score(spindles.Select(spindle => new Interval(spindle.StartS, spindle.EndS)));

    /// <summary>A detection matches one mark, once; the best overlaps are paired first.</summary>
    public EventScore Score(IEnumerable<Interval> detections)
    {
        Interval[] found =
            [.. detections.Where(one => one.StartS < ScoredUntilS && (IsScored(one.StartS) || Touches(one)))];
        List<(double Overlap, int Mark, int Found)> pairs = [];
        foreach ((int f, Interval detection) in found.Index())
        {
            for (int m = FirstEndingFrom(detection.StartS); m < _marks.Length && _marks[m].StartS < detection.EndS; m++)
            {
                pairs.Add((_marks[m].Overlap(detection), m, f));
            }
        }

        HashSet<int> usedMarks = [];
        HashSet<int> usedFound = [];
        foreach ((_, int m, int f) in pairs.Where(pair => pair.Overlap >= MatchingOverlap).OrderDescending())
        {
            if (!usedMarks.Contains(m) && usedFound.Add(f))
            {
                usedMarks.Add(m);
            }
        }

        return new EventScore(_marks.Length, found.Length, usedMarks.Count);
    }

    /// <summary>The first alert inside a mark is a hit; every other alert is false.</summary>
    public AlertScore ScoreAlerts(IEnumerable<double> alertTimesS)
    {
        double[] alerts = [.. alertTimesS.Where(IsScored)];
        double[] delays =
        [
            .. alerts.GroupBy(IndexAt).Where(hits => hits.Key >= 0).Select(
                hits => hits.Min() - _marks[hits.Key].StartS),
        ];
        return new AlertScore(new EventScore(_marks.Length, alerts.Length, delays.Length), delays);
    }

    private static IEnumerable<Interval> Without(IEnumerable<Interval> spans, Interval cut) =>
    [
        .. spans.SelectMany(span => new Interval[]
        {
            new(span.StartS, Math.Min(span.EndS, cut.StartS)), new(Math.Max(span.StartS, cut.EndS), span.EndS),
        }).Where(span => span.StartS < span.EndS),
    ];

    private int FirstEndingFrom(double timeS)
    {
        int index = Array.BinarySearch(_endsS, timeS);
        return index >= 0 ? index : ~index;
    }
}

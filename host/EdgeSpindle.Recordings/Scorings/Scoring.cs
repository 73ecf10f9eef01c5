using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Sleep stages and marked events, from a file in any format that is read.</summary>
/// <example><c>Scoring expert = Scoring.Read("night.xml").AlignTo(eeg);</c></example>
public sealed class Scoring
{
    private const int Epoch = Sampling.EpochSeconds;

    // Stages that fill the recording to within an epoch outweigh any that merely come close.
    private const double FullFit = 2;
    private const double Tie = 0.05;

    private static readonly double[] OtherEpochSeconds = [30, 1, 2, 4, 5, 10, 15, 20, 60];

    private readonly StageSpan[] _spans;
    private readonly Notice[] _readingNotices;
    private readonly double? _offsetSeconds;
    private readonly double? _guessedEpochSeconds;
    private readonly bool _startsAtFirstMark;

    internal Scoring(ScoringDraft draft, StageSpan[] spans, ScoredEvent[] events)
    {
        (Path, Format, Start, _spans, Events) = (draft.Path, draft.Format, draft.Start, spans, events);
        (_offsetSeconds, _guessedEpochSeconds) = (draft.Options.OffsetSeconds, draft.GuessedEpochSeconds);
        _startsAtFirstMark = draft.StartsAtFirstRow && spans.Length == 0;
        _readingNotices = [.. draft.Notices];
        Notices = [.. _readingNotices, .. AnnounceEpoch(_guessedEpochSeconds)];
        Stages = ToEpochs(spans, Math.Max(0, FirstEpochFrom(StagesEnd(spans))));
    }

    private Scoring(
        Scoring source, DateTime? start, StageSpan[] spans, ScoredEvent[] events, int epochs, Notice[] notices)
    {
        (Path, Format, Start, _spans, Events) = (source.Path, source.Format, start, spans, events);
        Notices = _readingNotices = notices;
        Stages = ToEpochs(spans, epochs);
    }

    /// <summary>The file that was read.</summary>
    public string Path { get; }

    /// <summary>The format in words, such as "NSRR XML".</summary>
    public string Format { get; }

    /// <summary>The clock time of second 0, if the file gives it.</summary>
    public DateTime? Start { get; }

    /// <summary>The stage at the middle of each 30 s epoch from second 0. Empty if the file has only events.</summary>
    public IReadOnlyList<SleepStage> Stages { get; }

    /// <summary>Everything marked that is not a stage, in order of its start.</summary>
    public IReadOnlyList<ScoredEvent> Events { get; }

    /// <summary>What to tell the user: how the file was read and aligned, and doubts about that.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    internal RivalReading? Rival { get; set; }

    private double FirstSeconds =>
        _spans.Select(span => span.StartSeconds).Concat(Events.Select(e => e.StartSeconds)).DefaultIfEmpty().Min();

    /// <summary>
    /// Recognises a scoring by its content, and reads it. A recording's own annotations count as one.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is no scoring, is damaged, or is past a limit.</exception>
    public static Scoring Read(string path, ScoringOptions? options = null)
    {
        options ??= new ScoringOptions();
        return InputFile.ContainerOf(path) switch
        {
            Container.Edf => EdfAnnotations.ReadScoring(path, options),
            Container.Xml => XmlScoring.Read(path, options),
            Container.Json => JsonScoring.Read(path, options),
            Container.Text => TextScoring.Read(TextHead.Read(path), options),
            var binary => FrameSource.Open(path, binary, new RecordingOptions())!.ReadScoring(path, options),
        };
    }

    /// <summary>The stage of an epoch; unknown outside the scoring.</summary>
    public SleepStage StageOf(int epoch) => epoch >= 0 && epoch < Stages.Count ? Stages[epoch] : SleepStage.Unknown;

    /// <summary>The scoring on the time axis of a signal.</summary>
    public Scoring AlignTo(EegSignal signal) => AlignTo(signal.Recording.Start, signal.DurationSeconds);

    /// <summary>An aligned scoring's part for a signal that was <see cref="EegSignal.Cut"/> afterwards.</summary>
    public Scoring CutAs(EegSignal signal)
    {
        (double by, double lengthS) = (signal.CutSeconds, signal.DurationSeconds);
        StageSpan[] spans = [.. _spans.Select(s => new StageSpan(s.StartSeconds - by, s.EndSeconds - by, s.Stage))];
        return new Scoring(this, signal.Start, spans, Shifted(-by, lengthS), EpochsIn(spans, lengthS), [.. Notices]);
    }

    /// <summary>
    /// The scoring on a recording's time axis: shifted by the clock if both have one, with a stage for each whole
    /// epoch of the recording (unknown where none was scored), and without the events that lie outside it.
    /// </summary>
    /// <exception cref="InvalidDataException">By their clocks, the two do not overlap.</exception>
    public Scoring AlignTo(DateTime? recordingStart, double durationSeconds)
    {
        if (Rival is not { } rival || (_offsetSeconds is not null && rival.Remedy is null))
        {
            return Align(recordingStart, durationSeconds);
        }

        (Scoring? own, double ownFit) = TryAlign(recordingStart, durationSeconds);
        (Scoring? other, double otherFit) = rival.Scoring.TryAlign(recordingStart, durationSeconds);
        if (other is null || (rival.IsRemote ? otherFit < FullFit || ownFit == FullFit : otherFit < ownFit - Tie)
            || (own is not null && own.Stages.SequenceEqual(other.Stages) && own.Events.SequenceEqual(other.Events)))
        {
            return own ?? Align(recordingStart, durationSeconds);
        }

        if (own is null || otherFit > ownFit + Tie)
        {
            string text = $"read as {rival.Other}, which fits the recording better than as {rival.Own}.";
            return other.With(rival.IsRemote
                ? Notice.Warning(Path, $"{text} If that is wrong, give --scoring-offset 0.")
                : Notice.Announcement(Path, text));
        }

        double ownShift = own.FirstSeconds - FirstSeconds, otherShift = other.FirstSeconds - FirstSeconds;
        return own.With(Notice.Warning(Path, $"it fits the recording both as {rival.Own} and as {rival.Other}, and is "
            + "read the first way. " + (rival.Remedy
                ?? $"Give --scoring-offset {ownShift:0.###} to confirm that, or {otherShift:0.###} for the second.")));
    }

    private Scoring With(Notice notice) => new(this, Start, _spans, [.. Events], Stages.Count, [notice, .. Notices]);

    /// <summary>
    /// With how well it fits: the time that stages and recording share, of the time that either takes; or the share
    /// of the events that lie within the recording.
    /// </summary>
    private (Scoring? Aligned, double Fit) TryAlign(DateTime? recordingStart, double durationSeconds)
    {
        try
        {
            Scoring aligned = Align(recordingStart, durationSeconds);
            double from = aligned._spans.FirstOrDefault().StartSeconds, to = StagesEnd(aligned._spans);
            double fit = _spans.Length == 0 ? (double)aligned.Events.Count / Events.Count
                : Math.Abs(from) < Epoch / 2 && Math.Abs(to - durationSeconds) < Epoch ? FullFit
                : (Math.Min(to, durationSeconds) - Math.Max(from, 0))
                    / (Math.Max(to, durationSeconds) - Math.Min(from, 0));
            return (fit > 0 ? aligned : null, fit);
        }
        catch (InvalidDataException)
        {
            return (null, 0);
        }
    }

    private Scoring Align(DateTime? recordingStart, double durationSeconds)
    {
        // A list of stages that exactly fills the recording at another epoch length has that length.
        bool Fills(double seconds) => Math.Abs((_spans.Length * seconds) - durationSeconds) < Epoch;
        double? epochSeconds = _guessedEpochSeconds is { } guess
            ? OtherEpochSeconds.Prepend(guess).FirstOrDefault(Fills, guess)
            : null;
        double scale = epochSeconds / _guessedEpochSeconds ?? 1;
        List<Notice> notices = [.. _readingNotices, .. AnnounceEpoch(epochSeconds)];
        double shift = _offsetSeconds ?? ShiftByClock(recordingStart, durationSeconds, notices);
        Limits.CheckDuration(Path, shift);
        if (_startsAtFirstMark && _offsetSeconds is not null)
        {
            notices.Add(Notice.Warning(Path, $"its marks are clock times, so --scoring-offset puts the first of them, "
                + $"{Start:HH:mm:ss}, at {shift:0.###} s."));
        }

        StageSpan[] spans = [.. _spans.Select(span =>
            new StageSpan((span.StartSeconds * scale) + shift, (span.EndSeconds * scale) + shift, span.Stage))];
        ScoredEvent[] events = Shifted(shift, durationSeconds);
        double scoredEnd = StagesEnd(spans.Where(span => span.Stage != SleepStage.Unknown));
        if (spans.Length > 0
            && (StagesEnd(spans) <= durationSeconds - (2 * Epoch) || scoredEnd >= durationSeconds + (2 * Epoch)))
        {
            notices.Add(Notice.Warning(Path,
                $"its stages end at {scoredEnd:0} s and the recording at {durationSeconds:0} s. "
                + (scoredEnd < durationSeconds ? "The rest counts as unscored." : "The later stages are left out.")
                + (scoredEnd / durationSeconds is < 0.05 or > 20
                    ? " If its times are not seconds, name their unit in the header, as in 'onset (ms)'."
                    : Start is null ? " If they do not start together, give --scoring-offset." : "")));
        }

        if (events.Length < Events.Count)
        {
            notices.Add(
                Notice.Warning(Path, $"{Events.Count - events.Length} of its events lie outside the recording."));
        }

        return new Scoring(this, recordingStart, spans, events, EpochsIn(spans, durationSeconds), [.. notices]);
    }

    private static int EpochsIn(StageSpan[] spans, double durationSeconds) =>
        spans.Length == 0 ? 0 : (int)((durationSeconds + (0.5 / Sampling.RateHz)) / Epoch);

    private static double StagesEnd(IEnumerable<StageSpan> spans) =>
        spans.Select(s => s.EndSeconds).DefaultIfEmpty().Max();

    /// <summary>The first epoch whose middle is at or after a time.</summary>
    private static int FirstEpochFrom(double seconds) => (int)Math.Ceiling((seconds / Epoch) - 0.5 - 1e-9);

    /// <summary>Where spans overlap, the one that starts later holds.</summary>
    private static SleepStage[] ToEpochs(StageSpan[] spans, int count)
    {
        var stages = new SleepStage[count];
        Array.Fill(stages, SleepStage.Unknown);
        foreach (StageSpan span in spans)
        {
            int first = Math.Clamp(FirstEpochFrom(span.StartSeconds), 0, count);
            stages.AsSpan(first..Math.Clamp(FirstEpochFrom(span.EndSeconds), first, count)).Fill(span.Stage);
        }

        return stages;
    }

    /// <summary>The events that then lie within a recording.</summary>
    private ScoredEvent[] Shifted(double by, double durationSeconds) =>
    [
        .. Events.Select(mark => new ScoredEvent(mark.StartSeconds + by, mark.EndSeconds + by, mark.Label))
            .Where(mark => mark.EndSeconds >= 0 && mark.StartSeconds < durationSeconds),
    ];

    private Notice[] AnnounceEpoch(double? seconds) => seconds is null
        ? []
        : [Notice.Announcement(Path, $"reading one stage per {seconds} s. Give --epoch-seconds if that is wrong.")];

    private double ShiftByClock(DateTime? recordingStart, double durationSeconds, List<Notice> notices)
    {
        if (Start is not { } own)
        {
            return 0;
        }

        InvalidDataException Unplaced(string why) => Refusal.Of(Path, $"its marks are clock times, and {why}. "
            + $"Give --scoring-offset the second of the recording at which the first, {own:HH:mm:ss}, lies.");
        if (recordingStart is null && _startsAtFirstMark)
        {
            throw Unplaced("the recording has no clock");
        }

        if (recordingStart is not { } other)
        {
            notices.Add(Notice.Announcement(Path, "the recording has no clock time, so they are taken to start "
                + "together. Give --scoring-offset if they do not."));
            return 0;
        }

        double end = Math.Max(StagesEnd(_spans), Events.Select(mark => mark.EndSeconds).DefaultIfEmpty().Max());
        bool Overlaps(double by) => by < durationSeconds && by + end >= 0;

        // Dates are often blanked for privacy while the time of day is kept; a blanked time reads as midnight.
        double shift = (own - other).TotalSeconds;
        shift = Overlaps(shift) ? shift : ClockText.Step(0, shift);
        if (!Overlaps(shift) && own.TimeOfDay != TimeSpan.Zero && other.TimeOfDay != TimeSpan.Zero)
        {
            throw Refusal.Of(Path, $"it starts at {own:HH:mm:ss} and the recording at {other:HH:mm:ss}, and they do "
                + "not overlap. Check that they belong together; if a clock is wrong, give --scoring-offset.");
        }

        if (!Overlaps(shift) && _startsAtFirstMark)
        {
            throw Unplaced("they miss the recording");
        }

        if (!Overlaps(shift))
        {
            notices.Add(Notice.Warning(Path, "its clock does not fit the recording's, so they are taken to start "
                + "together. Give --scoring-offset if they do not."));
            return 0;
        }

        if (Math.Abs(shift) >= 0.001 && !_startsAtFirstMark)
        {
            notices.Add(Notice.Announcement(Path, $"by the clock it starts {Math.Abs(shift):0.###} s "
                + $"{(shift > 0 ? "after" : "before")} the recording. Give --scoring-offset if that is wrong."));
        }

        return shift;
    }
}

using System.Text.RegularExpressions;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>A stage from one time until another. One without duration lasts until the next.</summary>
internal readonly record struct StageSpan(double StartSeconds, double EndSeconds, SleepStage Stage);

/// <summary>Collects what a reader finds, within the limits, and makes it a <see cref="Scoring"/>.</summary>
internal sealed partial class ScoringDraft(string path, string format, ScoringOptions options)
{
    private const int MostNamed = 6;
    private const int LongestSpindleSeconds = 10;

    private readonly List<StageSpan> _spans = [];
    private readonly List<ScoredEvent> _events = [];
    private readonly OrderedDictionary<string, int> _notUnderstood = [];
    private bool _hasLightSleep;

    public string Path => path;

    public string Format { get; set; } = format;

    public ScoringOptions Options => options;

    public DateTime? Start { get; set; }

    /// <summary>What numeric stages mean, if the file or its format says.</summary>
    public StageCodes? Codes { get; set; }

    /// <summary>Set if the stages are a list of epochs whose length had to be guessed.</summary>
    public double? GuessedEpochSeconds { get; private set; }

    /// <summary>Second 0 is only the clock time of the first row, which says nothing of when scoring began.</summary>
    public bool StartsAtFirstRow { get; set; }

    /// <summary>No event is a stage in disguise, even if it fills an epoch that has none.</summary>
    public bool HasOnlyKnownStages { get; init; }

    public List<Notice> Notices { get; } = [];

    /// <summary>Adds a stage if the label names one, and else an event.</summary>
    public void AddAnnotation(double start, double duration, string label)
    {
        if (StageNames.TryParse(label, out SleepStage stage))
        {
            _hasLightSleep |= stage == SleepStage.N2 && StageNames.IsLight(label);
            AddStage(start, duration, stage);
        }
        else
        {
            AddEvent(start, duration, label);
        }
    }

    public void AddStage(double start, double duration, SleepStage stage)
    {
        Check(start, duration);
        _spans.Add(new StageSpan(start, start + duration, stage));
    }

    public void AddEvent(double start, double duration, string label)
    {
        Check(start, duration);
        label = CapPhase().Match(label) is { Success: true } phase
            ? $"A{phase.Groups[1].Value}"
            : Refusal.Printable(label);
        _events.Add(new ScoredEvent(start, start + duration, label));
    }

    /// <summary>
    /// Adds stages that follow each other from time 0, with the epoch length that the file gives, if any.
    /// </summary>
    public void AddEpochs(IReadOnlyList<(string Text, int Line)> cells, double? statedSeconds)
    {
        SleepStage[] stages = Decode(cells);
        double? known = options.EpochSeconds ?? statedSeconds;
        GuessedEpochSeconds = known is null ? (IsPerSecond(stages) ? 1 : Sampling.EpochSeconds) : null;
        double seconds = known ?? GuessedEpochSeconds!.Value;
        if (!(seconds > 0))
        {
            throw Refusal.Of(path, $"an epoch cannot last {seconds} s. Give its length with --epoch-seconds.");
        }

        for (int epoch = 0; epoch < stages.Length; epoch++)
        {
            AddStage(epoch * seconds, seconds, stages[epoch]);
        }

        if (statedSeconds is not (null or Sampling.EpochSeconds) && options.EpochSeconds is null)
        {
            Notices.Add(Notice.Announcement(path, $"the file gives one stage per {seconds} s."));
        }
    }

    /// <summary>The stages that cells name or number. Warns if the meaning of numbers has to be guessed.</summary>
    public SleepStage[] Decode(IReadOnlyList<(string Text, int Line)> cells, bool mayRefuse = true)
    {
        string[] texts = [.. cells.Select(cell => cell.Text).Distinct()];
        StageCodes? codes = options.StageCodes is { } option ? StageCodes.FromOption(path, option) : Codes;
        if (codes is null && texts.Any(text => Code(text) is not null))
        {
            // Beside W and R, the numbers can only be the stages of non-REM sleep.
            bool namesRem =
                texts.Any(text => StageNames.TryParse(text, out SleepStage stage) && stage == SleepStage.Rem);
            codes = namesRem || texts.Any(text => Code(text) == 5) ? StageCodes.RechtschaffenKales : StageCodes.Aasm;
            if (!namesRem)
            {
                Notices.Add(Notice.Warning(path, "its stages are numbers, which are ambiguous. "
                    + $"They are read as {codes}, and others as unscored. "
                    + "Settle it with --stage-codes aasm, rk, dreams, or a list such as 0=W,1=N1."));
            }
        }

        Dictionary<string, SleepStage?> stages = texts.ToDictionary(text => text, text =>
            Code(text) is { } code ? codes![code]
            : StageNames.TryParseInColumn(text, out SleepStage stage) ? stage
            : null);
        (string Text, int Line)[] odd = [.. cells.Where(cell => stages[cell.Text] is null)];
        if (odd.Where(cell => Code(cell.Text) is null).ToArray() is [var first, ..] words
            && mayRefuse && 2 * words.Length >= cells.Count)
        {
            throw Refusal.At(path, first.Line,
                $"{Refusal.Quote(first.Text)} is not a sleep stage. Write W, N1, N2, N3, REM or ?.");
        }

        Array.ForEach(odd, cell => CountNotUnderstood(cell.Text));
        _hasLightSleep |= texts.Any(StageNames.IsLight);
        return [.. cells.Select(cell => stages[cell.Text] ?? SleepStage.Unknown)];
    }

    /// <summary>A small whole number, however it is written: NumPy saves 2 as 2.000e+00.</summary>
    public static int? Code(string text) =>
        NumberText.TryParse(text, '.', out double value) && double.IsInteger(value) && value is >= -9 and <= 99
            ? (int)value
            : null;

    public Scoring Finish()
    {
        ClaimStagePlaces();
        Notices.AddRange(Doubts().Select(doubt => Notice.Warning(path, doubt)));
        StageSpan[] spans = [.. _spans.OrderBy(span => span.StartSeconds)];
        for (int index = 0; index < spans.Length; index++)
        {
            // A marker of one sample has no duration either.
            if (spans[index].EndSeconds - spans[index].StartSeconds <= 1 / Limits.MinRateHz)
            {
                double last = index > 0
                    ? spans[index].StartSeconds - spans[index - 1].StartSeconds
                    : Sampling.EpochSeconds;
                spans[index] = spans[index] with
                {
                    EndSeconds = index + 1 < spans.Length
                        ? spans[index + 1].StartSeconds
                        : spans[index].StartSeconds + Math.Min(last, Sampling.EpochSeconds),
                };
            }
        }

        return new Scoring(this, spans, [.. _events.OrderBy(mark => mark.StartSeconds)]);
    }

    private void ClaimStagePlaces()
    {
        StageSpan[] spans = [.. _spans.OrderBy(span => span.StartSeconds)];
        IGrouping<string, ScoredEvent>[] labels = [.. _events.GroupBy(mark => mark.Label)];
        IGrouping<string, ScoredEvent>[] named = [.. labels.Where(marks => StageNames.IsName(marks.Key))];
        if (HasOnlyKnownStages || (spans.Length == 0 && named.Length < 2))
        {
            return;
        }

        var places = new StagePlaces(spans, spans.Length > 0 ? spans[0].StartSeconds : named[0].First().StartSeconds);
        var claimed = new HashSet<ScoredEvent>();
        foreach (IGrouping<string, ScoredEvent> marks in labels)
        {
            bool isWord = StageNames.TryParseInColumn(marks.Key, out SleepStage stage);
            bool isStray = !isWord && !StagePlaces.NamesEvent(marks.Key) && marks.All(mark => places.Fits(mark, true));
            foreach (ScoredEvent mark in marks.Where(mark => isStray || (isWord && places.Fits(mark, false))))
            {
                _spans.Add(new StageSpan(mark.StartSeconds, mark.EndSeconds, stage));
                _hasLightSleep |= stage == SleepStage.N2 && StageNames.IsLight(marks.Key);
                if (isWord)
                {
                    claimed.Add(mark);
                }
                else
                {
                    CountNotUnderstood(marks.Key);
                }
            }
        }

        _events.RemoveAll(claimed.Contains);
    }

    private void CountNotUnderstood(string label) =>
        _notUnderstood[label] = _notUnderstood.GetValueOrDefault(label) + 1;

    private IEnumerable<string> Doubts()
    {
        if (_notUnderstood.Count > 0)
        {
            IEnumerable<string> labels = _notUnderstood.OrderByDescending(pair => pair.Value).Take(MostNamed)
                .Select(pair => $"{Refusal.Quote(pair.Key)} ({pair.Value} {(pair.Value == 1 ? "time" : "times")})");
            yield return $"not understood as a stage, and so unscored: {string.Join(", ", labels)}"
                + $"{(_notUnderstood.Count > MostNamed ? " and others" : "")}. Write W, N1, N2, N3, REM or ?"
                + (_notUnderstood.Keys.Any(text => Code(text) is not null) ? ", or check the stage codes." : ".");
        }

        if (_hasLightSleep)
        {
            yield return "its light sleep is read as N2, though it includes N1. Agreement on those two is understated.";
        }

        ScoredEvent[] spindles = [.. _events.Where(mark => mark.IsSpindle)];
        if (2 * spindles.Count(mark => mark.EndSeconds - mark.StartSeconds > LongestSpindleSeconds) > spindles.Length)
        {
            yield return $"most of its spindles last over {LongestSpindleSeconds} s, so its times may be samples or "
                + "milliseconds. Give seconds, or name the unit in a header: 'onset (ms),duration (ms)'.";
        }
    }

    /// <summary>Stages scored in 30 s epochs and written once a second change only at multiples of 30.</summary>
    private static bool IsPerSecond(SleepStage[] stages)
    {
        int[] changes = [.. Enumerable.Range(1, Math.Max(0, stages.Length - 1)).Where(i => stages[i] != stages[i - 1])];
        bool isOverADay = stages.Length * Sampling.EpochSeconds > ClockText.DaySeconds;
        return (changes.All(index => index % Sampling.EpochSeconds == 0) && (isOverADay || changes.Length >= 6))
            || (isOverADay && stages.Length > 100 * changes.Length);
    }

    private void Check(double start, double duration)
    {
        Limits.CheckDuration(path, Math.Abs(start) + duration);
        Limits.CheckRows(path, _spans.Count + _events.Count + 1);
    }

    [GeneratedRegex("^(?:M?CAP[-_ ]?)A([123])$", RegexOptions.IgnoreCase)]
    private static partial Regex CapPhase();
}

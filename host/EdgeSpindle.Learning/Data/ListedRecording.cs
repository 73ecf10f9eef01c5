using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Learning.Data;

/// <summary>
/// A raw recording or a wavelet table from a <see cref="RecordingList"/>, with its scoring on its time axis.
/// </summary>
public sealed class ListedRecording
{
    private readonly ListRow _row;

    internal ListedRecording(ListRow row, ModelTask? task, IProgress<double>? progress)
    {
        _row = row;
        try
        {
            Input = NightInput.Open(Path, row.RecordingOptions, row.ScoringOptions, progress);
            Scoring[] scorings = task is null ? [] : [.. row.Scorings.Select(ReadScoring)];
            Stages = MergeStages(scorings, row.ScoredUntilS);
            Spindles = ExpertMarks.Of(scorings, row.ScoredUntilS);
            Notices = [.. Input.Notices, .. scorings.SelectMany(scoring => scoring.Notices)];
            CheckFitFor(task, scorings);
        }
        catch (InvalidDataException exception)
        {
            throw row.Source!.Error(InColumns(exception.Message));
        }

        Notices = [.. Notices.Select(notice => notice with { Text = InColumns(notice.Text) })];
    }

    public string Path => _row.Recording;

    /// <summary>The path of the list that names it.</summary>
    public string List => _row.List;

    /// <summary>In upper case, so that one person spelled two ways stays one.</summary>
    public string Subject => _row.Subject;

    /// <summary>False for a recording that is only trained on, such as one with doubtful labels.</summary>
    public bool IsEvaluated => _row.IsEvaluated;

    /// <summary>Its row of the list, for the columns that only one task reads; null without a list.</summary>
    public DelimitedRow? Row => _row.Source;

    public NightInput Input { get; }

    /// <summary>Null for a wavelet table.</summary>
    public EegSignal? Signal => Input.Eeg;

    public IReadOnlyList<SleepStage> Stages { get; private set; }

    public ExpertMarks Spindles { get; private set; }

    public IReadOnlyList<Notice> Notices { get; }

    public ScoredRecording Scan(IProgress<double>? progress = null) => new(
        Subject,
        Input.Table is null
            ? RecordingFeatures.OfCodes(Signal!.ReadCodes(), progress)
            : RecordingFeatures.OfEpochs(TableAnalyzer.Measures(Input.Table)),
        Stages,
        Spindles)
    {
        Weight = _row.Weight,
    };

    /// <summary>The same recording, with the experts' stages and marks before a moment left out.</summary>
    internal ListedRecording ScoredFrom(double fromS)
    {
        var copy = (ListedRecording)MemberwiseClone();
        copy.Stages = [.. Stages.Select((stage, i) => i * Sampling.EpochSeconds < fromS ? SleepStage.Unknown : stage)];
        copy.Spindles = new ExpertMarks(Spindles.Marks.Where(mark => mark.StartS >= fromS), Spindles.ScoredUntilS)
        {
            Viewed = Spindles.Viewed,
        };
        return copy;
    }

    public NightResult Analyze(DeviceModel model, IProgress<double>? progress = null) => Input.Analyze(model, progress);

    /// <summary>The readers name command-line options; in a list, columns do their job.</summary>
    internal static string InColumns(string message) => message
        .Replace("--channel", "the column channel")
        .Replace("--eog", "--eog (or the column eog)")
        .Replace("--emg", "--emg (or the column emg)")
        .Replace("--rate", "the column rate_hz")
        .Replace("--unit", "the column unit")
        .Replace("--stage-codes", "the column stage_codes")
        .Replace("--epoch-seconds", "the column epoch_s")
        .Replace("--scoring-offset", "the column scoring_offset_s")
        .Replace("with --hypnogram", "in the column scoring");

    /// <summary>Each epoch takes its stage from the first scoring that gives one.</summary>
    private static SleepStage[] MergeStages(Scoring[] scorings, double scoredUntilS) =>
    [
        .. Enumerable.Range(0, scorings.Select(scoring => scoring.Stages.Count).DefaultIfEmpty().Max())
            .TakeWhile(epoch => (double)epoch * Sampling.EpochSeconds < scoredUntilS)
            .Select(epoch => scorings.Select(scoring => scoring.StageOf(epoch))
                .FirstOrDefault(stage => stage != SleepStage.Unknown, SleepStage.Unknown)),
    ];

    private Scoring ReadScoring(string path) => Input.Table is null
        ? Scoring.Read(path, _row.ScoringOptions).AlignTo(Signal!)
        : (path == Path && Input.Table.Scoring is { } own ? own : Scoring.Read(path, _row.ScoringOptions))
            .AlignTo(null, Input.DurationS);

    private void CheckFitFor(ModelTask? task, Scoring[] scorings)
    {
        // An empty file of marks is a recording without spindles; one that holds other things is the wrong file.
        string? problem = task switch
        {
            ModelTask.Stages when Stages.All(stage => stage == SleepStage.Unknown) =>
                "the scoring gives no sleep stage within the recording. Name a hypnogram in the column scoring.",
            ModelTask.Spindles when Input.Table is not null =>
                "a wavelet table has no signal to find spindles in. Name a raw recording.",
            ModelTask.Spindles when !scorings.Any(scoring => scoring.Events.Any(mark => mark.IsSpindle))
                && scorings.Any(scoring => scoring.Stages.Count + scoring.Events.Count > 0) =>
                "the scoring has stages or events, but none labelled as a spindle. "
                + "Name the spindle marks in the column scoring.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InvalidDataException(problem);
        }
    }
}

using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>A recording with its expert's A phases on its time axis.</summary>
public sealed class CapRecording
{
    // A scoring cannot start long before its recording, so one of the clocks is wrong.
    private const double MostEarlyS = 300;

    // The paper's channel, and its mirror image.
    private static readonly string[] Channels = ["C4-A1", "C3-A2"];

    private readonly ListRow _row;
    private readonly Scoring[] _scorings;

    internal CapRecording(ListRow row)
    {
        _row = row;
        Scoring[] read = [.. row.Scorings.Select(path => Scoring.Read(path, row.ScoringOptions))];
        (Signal, bool isUsual) = OpenEeg(row);
        if (row.ScoringOptions.OffsetSeconds is null && Array.Find(read, StartsTooEarly) is { } early)
        {
            throw new InvalidDataException(
                $"{early.Path} starts at {early.Start:HH:mm:ss}, well before its recording at "
                + $"{Signal.Recording.Start:HH:mm:ss}, so one clock is wrong. Give --scoring-offset.");
        }

        _scorings = [.. read.Select(scoring => scoring.AlignTo(Signal))];
        Phases = [.. _scorings.SelectMany(APhase.In).Where(phase => phase.StartS < row.ScoredUntilS)];
        if (Phases.Count == 0)
        {
            throw new InvalidDataException(
                $"{row.Scorings[0]} has no A phase (A1, A2, A3) within the recording. Give its CAP scoring.");
        }

        var standIn = new Notice($"{Name}: it has no usable {Channels[0]}, so {Signal.Label} stands in.", !isUsual);
        Notices =
        [
            .. Signal.Notices.Append(standIn).Concat(_scorings.SelectMany(scoring => scoring.Notices))
                .Where(notice => notice.IsWarning),
        ];
    }

    public string Name => Path.GetFileName(_row.Recording);

    public string Subject => _row.Subject;

    public bool IsEvaluated => _row.IsEvaluated;

    public EegSignal Signal { get; }

    public IReadOnlyList<APhase> Phases { get; }

    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Whether the expert scored this second: it has a stage, or the scoring has no stages at all.</summary>
    public bool Covers(int second) => second < _row.ScoredUntilS
        && (_scorings.All(scoring => scoring.Stages.Count == 0)
            || _scorings.Any(scoring => scoring.StageOf(second / Sampling.EpochSeconds) != SleepStage.Unknown));

    private static (EegSignal Signal, bool IsUsual) OpenEeg(ListRow row)
    {
        foreach (string channel in row.RecordingOptions.Channel is null ? Channels : [])
        {
            try
            {
                var signal = EegSignal.Open(row.Recording, row.RecordingOptions with { Channel = channel });
                if (signal.AmplitudeUv > 0)
                {
                    return (signal, channel == Channels[0]);
                }
            }
            catch (InvalidDataException)
            {
                // The channel is missing. Whatever is wrong with the file itself shows again below.
            }
        }

        return (EegSignal.Open(row.Recording, row.RecordingOptions), row.RecordingOptions.Channel is not null);
    }

    /// <summary>By the time of day, since the database's dates are placeholders. A blanked time is midnight.</summary>
    private bool StartsTooEarly(Scoring scoring) =>
        scoring.Start is { } own && Signal.Recording.Start is { TimeOfDay.Ticks: > 0 } other
        && Math.IEEERemainder((own - other).TotalSeconds, TimeSpan.SecondsPerDay) < -MostEarlyS;
}

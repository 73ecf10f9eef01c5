using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Learning.Personal;

/// <summary>
/// What adapting to one person changes, on their data that was left out: the recordings after their first or, if
/// they have only one, the second half of what was scored in it.
/// </summary>
/// <param name="Subject">The person.</param>
/// <param name="Before">The left-out data, as the model that was started from judges it.</param>
/// <param name="After">The same, as the adapted model judges it; null if the rest was too little to adapt to.</param>
public sealed record PersonalTrial(
    string Subject, IReadOnlyList<EvaluatedRecording> Before, IReadOnlyList<EvaluatedRecording>? After)
{
    /// <summary>One trial for each evaluated subject of a list, starting from the model given for them.</summary>
    public static PersonalTrial[] Run(
        ModelTask task,
        RecordingList list,
        Func<string, DeviceModel> startFor,
        TrainingOptions options,
        IProgress<double>? progress = null) => Concurrently.Map(
            [.. Evaluator.Reported(list).GroupBy(entry => entry.Subject)],
            progress,
            (own, _) => Run(task, [.. own], startFor(own.Key), options));

    private static PersonalTrial Run(ModelTask task, ListedRecording[] own, DeviceModel start, TrainingOptions options)
    {
        ScoredRecording first = own[0].Scan();
        double? middleS = own.Length == 1 ? Middle([.. Scored(task, own[0])]) : null;
        ScoredRecording taught = middleS is not double untilS ? first : first with
        {
            Stages = [.. first.Stages.Take((int)(untilS / Sampling.EpochSeconds))],
            Spindles = new ExpertMarks(first.Spindles.Marks, untilS) { Viewed = first.Spindles.Viewed },
        };
        return new PersonalTrial(first.Subject, Judge(start), TryAdapt() is { } adapted ? Judge(adapted) : null);

        EvaluatedRecording[] Judge(DeviceModel model) =>
        [
            .. (middleS is null ? own[1..] : own)
                .Select(entry => From(middleS ?? 0, entry, entry.Analyze(model))),
        ];

        DeviceModel? TryAdapt()
        {
            try
            {
                return ModelImage.Load(
                    ImageBuilder.Build(Personalizer.Adapt(task, start, [taught], options)), "The adapted image");
            }
            catch (InvalidDataException)
            {
                return null;
            }
        }
    }

    private static IEnumerable<Interval> Scored(ModelTask task, ListedRecording recording)
    {
        double untilS = Math.Min(recording.Spindles.ScoredUntilS, recording.Input.DurationS);
        return task == ModelTask.Stages
            ? recording.Stages.Index().Where(epoch => epoch.Item != SleepStage.Unknown).Select(epoch => new Interval(
                (double)epoch.Index * Sampling.EpochSeconds, (epoch.Index + 1.0) * Sampling.EpochSeconds))
            : (recording.Spindles.Viewed?.Marks ?? [new Interval(0, untilS)]).Where(span => span.StartS < untilS)
                .Select(span => span with { EndS = Math.Min(span.EndS, untilS) });
    }

    /// <summary>The edge of an epoch that best halves the scored time, wherever in the night that lies.</summary>
    private static double Middle(Interval[] scored)
    {
        double leftS = scored.Sum(span => span.EndS - span.StartS) / 2, middleS = 0;
        foreach (Interval span in scored.TakeWhile(_ => leftS > 0))
        {
            middleS = span.StartS + leftS;
            leftS -= span.EndS - span.StartS;
        }

        return Math.Round(middleS / Sampling.EpochSeconds) * Sampling.EpochSeconds;
    }

    private static EvaluatedRecording From(double fromS, ListedRecording expert, NightResult found) => new(
        expert.ScoredFrom(fromS),
        found with
        {
            Spindles = [.. found.Spindles.Where(spindle => spindle.StartS >= fromS)],
            AlertTimesS = [.. found.AlertTimesS.Where(timeS => timeS >= fromS)],
        });
}

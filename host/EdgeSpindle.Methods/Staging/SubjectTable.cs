using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Evaluation;

namespace EdgeSpindle.Methods.Staging;

/// <summary>Agreement with the experts for each subject, whose recordings are pooled.</summary>
public sealed record SubjectTable(
    StageClasses Classes, IReadOnlyList<string> Subjects, IReadOnlyList<ConfusionMatrix> Verdicts)
{
    /// <summary>On a host method's own segments, or else on the epochs counted in its classes.</summary>
    public static SubjectTable Of(StageClasses classes, IEnumerable<EvaluatedRecording> results)
    {
        IGrouping<string, ConfusionMatrix>[] subjects =
        [
            .. results.GroupBy(
                one => one.Expert.Subject, one => one.Windows ?? classes.Merge(Figures.Confusion([one]))),
        ];
        return new SubjectTable(
            classes, [.. subjects.Select(own => own.Key)], [.. subjects.Select(own => ConfusionMatrix.Pool([.. own]))]);
    }

    /// <summary>The share of each class that was found, then the agreement over all, kappa and the count.</summary>
    public Figure[] Row(int subject) =>
    [
        .. Classes.Names.Select((name, index) => new Figure(name, Verdicts[subject].Recall(index))),
        new("agreement", Verdicts[subject].Accuracy),
        new("kappa", Verdicts[subject].Kappa),
        new("segments", Verdicts[subject].Total, IsCount: true),
    ];

    /// <summary>The mean or the deviation of each column.</summary>
    public Figure[] Summary(Func<Spread, double> part) =>
    [
        .. Row(0).Select((figure, column) =>
            figure with { Value = part(Spread.Of(Subjects.Select((_, subject) => Row(subject)[column].Value))) }),
    ];
}

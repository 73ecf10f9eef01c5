namespace EdgeSpindle.Learning.Data;

/// <summary>Splits for cross-validation that keep each subject whole.</summary>
public static class SubjectFolds
{
    /// <summary>
    /// Deals the subjects, in ordinal order, into at most <paramref name="folds"/> groups to hold out in turn. The
    /// split depends on the names alone, so every method and seed meets the same one.
    /// </summary>
    public static HashSet<string>[] Deal(IEnumerable<string> subjects, int folds) =>
    [
        .. subjects.Distinct().Order(StringComparer.Ordinal).Index()
            .GroupBy(subject => subject.Index % folds, subject => subject.Item)
            .Select(fold => fold.ToHashSet()),
    ];
}

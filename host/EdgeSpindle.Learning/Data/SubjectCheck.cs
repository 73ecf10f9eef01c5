using System.Text.RegularExpressions;

namespace EdgeSpindle.Learning.Data;

/// <summary>Refuses a list that would put one person on both sides of a split.</summary>
internal static partial class SubjectCheck
{
    public static void Run(ListRow[] rows)
    {
        RefuseSharedRecording(rows);
        RefuseAccentsInTwoForms(rows);
    }

    private static void RefuseSharedRecording(ListRow[] rows)
    {
        if (rows.GroupBy(row => Path.GetFullPath(row.Recording)).FirstOrDefault(
            same => same.DistinctBy(row => row.Subject).Count() > 1) is { } twice)
        {
            throw twice.Last().Source!.Error(
                $"{twice.Last().Recording} is also listed for another subject, "
                + "which would put it on both sides of a split. Give it one subject.");
        }
    }

    // Invariant globalization has no Unicode normalization, so the two forms can be noticed but not merged.
    private static void RefuseAccentsInTwoForms(ListRow[] rows)
    {
        foreach (ListRow row in rows.Where(row => CombinedLetter().IsMatch(row.Subject)))
        {
            string name = string.Join(@"\P{IsBasicLatin}", CombinedLetter().Split(row.Subject).Select(Regex.Escape));
            if (rows.FirstOrDefault(other => Regex.IsMatch(other.Subject, $"^{name}$")) is { } twin)
            {
                throw row.Source!.Error($"the subjects {row.Subject} and {twin.Subject} may be one, with accents in "
                    + "two Unicode forms. Copy one cell over the other, or write them without accents.");
            }
        }
    }

    [GeneratedRegex(@".\p{IsCombiningDiacriticalMarks}+")]
    private static partial Regex CombinedLetter();
}

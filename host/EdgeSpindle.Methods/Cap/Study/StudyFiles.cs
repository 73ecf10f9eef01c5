using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>The tables and the page of a study. docs/methods/cap.md defines each.</summary>
public static class StudyFiles
{
    public const string Page = "study.html";

    /// <summary>Makes the folders, so that a wrong one is refused before any long work.</summary>
    public static void Prepare(string folder, string model)
    {
        if (Path.GetFileName(model) == "")
        {
            throw new IOException($"'{model}' names no file. Give --out a name such as cap.json.");
        }

        if (folder == "" || File.Exists(folder) || Path.GetFullPath(folder) == Path.GetFullPath(model))
        {
            throw new IOException($"'{folder}' cannot be the study's folder. Give --study another name.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(model))!);
        Directory.CreateDirectory(folder);
    }

    public static void Write(string folder, StudyResult study, IReadOnlyList<DatabaseEntry> entries)
    {
        string In(string name) => Path.Combine(folder, $"study-{name}.csv");
        Table(study.Methods, method => method)
            .Number("weighted_accuracy", method => method.WeightedAccuracy, "F4")
            .Number("weighted_accuracy_sd", method => method.WeightedDeviation, "F4")
            .Number("accuracy", method => method.Accuracy, "F4")
            .Number("published_weighted_accuracy", method => method.PublishedPercent / 100, "F2")
            .Choices(method => (method.Recipe, method.Best))
            .Save(In("results"));
        Table(study.Methods.SelectMany(method => method.Subjects.Select(one => (method, one))), row => row.method)
            .Text("subject", row => row.one.Subject)
            .Number("weighted_accuracy", row => row.one.Verdicts.BalancedAccuracy, "F4")
            .Number("accuracy", row => row.one.Verdicts.Accuracy, "F4")
            .Choices(row => (row.method.Recipe, row.one.Choice))
            .Save(In("subjects"));
        Table(study.Methods.SelectMany(Cells), cell => cell.Method)
            .Text("expert", cell => cell.Method.Problem.Classes[cell.Expert])
            .Text("found", cell => cell.Method.Problem.Classes[cell.Found])
            .Number("seconds", cell => cell.Method.Subjects.Sum(one => one.Verdicts[cell.Expert, cell.Found]), "F0")
            .Number("mean_share", cell => cell.Method.Share(cell.Expert, cell.Found), "F4")
            .Save(In("confusion"));
        Table(study.Methods.SelectMany(method => method.Points.Select(point => (method, point))), row => row.method)
            .Choices(row => (row.method.Recipe, row.point.Choice))
            .Number("weighted_accuracy", row => row.point.Accuracy, "F4")
            .Save(In("curves"));
        new CsvTable<FeatureRank>(study.Ranks)
            .Text("classes", rank => rank.Problem.Name)
            .Text("feature", rank => rank.Feature)
            .Number("mean_place", rank => rank.MeanPlace, "F1")
            .Save(In("ranking"));
        Nights(entries).Save(In("nights"));
        AtomicFile.WriteText(Path.Combine(folder, Page), StudyPage.Format(study, entries));
    }

    private static IEnumerable<(MethodResult Method, int Expert, int Found)> Cells(MethodResult method) =>
        from expert in Enumerable.Range(0, method.Problem.Classes.Count)
        from found in Enumerable.Range(0, method.Problem.Classes.Count)
        select (method, expert, found);

    private static CsvTable<T> Table<T>(IEnumerable<T> rows, Func<T, MethodResult> method) => new CsvTable<T>(rows)
        .Text("classes", row => method(row).Problem.Name)
        .Text("method", row => method(row).Name);

    private static CsvTable<T> Choices<T>(this CsvTable<T> table, Func<T, (CapRecipe?, Choice?)> chosen)
    {
        foreach (string name in CapRecipe.All.SelectMany(recipe => recipe.Describe(recipe.Usual).Keys).Distinct())
        {
            table.Number(
                name,
                row => chosen(row) is ({ } recipe, { } choice)
                    ? recipe.Describe(choice).GetValueOrDefault(name, double.NaN)
                    : double.NaN,
                "R");
        }

        return table;
    }

    private static CsvTable<DatabaseEntry> Nights(IReadOnlyList<DatabaseEntry> entries)
    {
        CsvTable<DatabaseEntry> table = new CsvTable<DatabaseEntry>(entries)
            .Text("recording", entry => entry.Name)
            .Text("subject", entry => entry.Recording?.Subject ?? "")
            .Text("channel", entry => entry.Recording?.Signal.Label ?? "")
            .Number("rate_hz", entry => entry.Recording?.Signal.RateHz ?? double.NaN, "0.###");
        foreach (CapClass of in Enum.GetValues<CapClass>())
        {
            table.Number(
                $"{of}_s".ToLowerInvariant(), entry => entry.Night?.Expert.Count(c => c == of) ?? double.NaN, "F0");
        }

        return table
            .Text("skipped", entry => entry.SkipReason ?? "")
            .Text("warnings", entry => string.Join(' ', entry.Recording?.Notices.Select(notice => notice.Text) ?? []));
    }
}

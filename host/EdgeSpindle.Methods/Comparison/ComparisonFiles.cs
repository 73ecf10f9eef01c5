using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Windows;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Methods.Comparison;

/// <summary>A comparison as two tables and a page of plots.</summary>
public static class ComparisonFiles
{
    public const string Table = "comparison.csv";
    public const string Selection = "selection.csv";
    public const string Page = "comparison.html";

    /// <summary>Makes the folder, so that a wrong one is refused before any long work.</summary>
    public static void Prepare(string folder, string list)
    {
        if (folder == "" || File.Exists(folder))
        {
            throw new IOException($"'{folder}' is not a folder. Give --out a folder's name.");
        }

        if (new[] { Table, Selection, Page, StageComparison.Papers, StageComparison.Subjects }
            .Select(name => Path.GetFullPath(Path.Combine(folder, name)))
            .Contains(Path.GetFullPath(list), StringComparer.OrdinalIgnoreCase))
        {
            throw new IOException($"The results would replace {list}, which is an input. Give another --out.");
        }

        Directory.CreateDirectory(folder);
    }

    public static void Write(string folder, string list, int folds, IReadOnlyList<Standing> standings)
    {
        var table = new CsvTable<Standing>(standings).Text("method", row => row.Method);
        AddWindows("sensitivity", row => row.Sensitivity, paper => paper.Sensitivity);
        AddWindows("specificity", row => row.Specificity, paper => paper.Specificity);
        AddWindows("accuracy", row => row.Accuracy, paper => paper.Accuracy);
        table.Number("trials", row => row.Trials.Count, "F0")
            .Number("f1", row => row.Events.F1, "F4")
            .Number("f1_low", row => row.F1Interval().Low, "F4")
            .Number("f1_high", row => row.F1Interval().High, "F4")
            .Number("precision", row => row.Events.Precision, "F4")
            .Number("recall", row => row.Events.Recall, "F4")
            .Number("seconds_per_hour", row => row.SecondsPerHour, "F3")
            .Number("bytes", row => row.Bytes, "F0")
            .Text("on_device", row => row.RunsOnDevice ? "yes" : "no")
            .Save(Path.Combine(folder, Table));
        new CsvTable<(string Method, SelectionPoint Point)>(
                standings.SelectMany(row => row.Selection.Select(point => (row.Method, point))))
            .Text("method", row => row.Method)
            .Number("features", row => row.Point.Features, "F0")
            .Number("accuracy", row => row.Point.Accuracy, "F4")
            .Save(Path.Combine(folder, Selection));
        AtomicFile.WriteText(
            Path.Combine(folder, Page), ComparisonPage.Format(Path.GetFileName(list), folds, standings));

        void AddWindows(string name, Func<Standing, Spread> measured, Func<WindowFigures, double> published) => table
            .Number(name, row => measured(row).Mean, "F4")
            .Number($"{name}_sd", row => measured(row).Deviation, "F4")
            .Number($"{name}_published", row => row.Published is { } paper ? published(paper) : double.NaN, "F4");
    }
}

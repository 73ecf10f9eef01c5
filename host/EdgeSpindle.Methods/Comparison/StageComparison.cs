using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Staging;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;

namespace EdgeSpindle.Methods.Comparison;

/// <summary>Staging methods side by side, as three tables and a page of plots.</summary>
public sealed record StageComparison(IReadOnlyList<StageStanding> Standings, IReadOnlyList<IReadOnlySet<string>> Folds)
{
    public const string Papers = "papers.csv";
    public const string Subjects = "subjects.csv";

    /// <summary>Gains count from the first host method.</summary>
    public StageStanding Baseline => Standings.FirstOrDefault(row => row.Method is not null) ?? Standings[0];

    public IEnumerable<PaperRow> PaperRows =>
        Standings.SelectMany(row => row.BesidePaper(Standings.FirstOrDefault(other => other.Method is null)));

    public void Write(string folder, string list)
    {
        var table = new CsvTable<StageStanding>(Standings).Text("method", row => row.Name)
            .Number("classes", row => row.Classes.Count, "F0")
            .Number("seeds", row => row.Seeds.Count, "F0");
        Add("accuracy", row => row.Of(stages => stages.Accuracy));
        Add("kappa", row => row.Of(stages => stages.Kappa));
        Add("macro_f1", row => row.Of(stages => stages.MacroF1));
        Add("gain", row => row.GainOverSeeds(Baseline));
        Add("fold_gain", row => row.GainOverFolds(Baseline, Folds));
        table.Number("bytes", row => row.Bytes, "F0")
            .Text("on_device", row => row.Method is null ? "yes" : "no")
            .Save(Path.Combine(folder, ComparisonFiles.Table));
        new CsvTable<PaperRow>(PaperRows).Text("method", row => row.Method).Text("figure", row => row.Figure)
            .Number("here", row => row.Here, "F4")
            .Number("device", row => row.Device, "F4")
            .Number("published", row => row.Published, "F4")
            .Save(Path.Combine(folder, Papers));
        WriteSubjects(Path.Combine(folder, Subjects));
        AtomicFile.WriteText(Path.Combine(folder, ComparisonFiles.Page), Page(Path.GetFileName(list)));

        void Add(string name, Func<StageStanding, Spread> figure) => table
            .Number(name, row => figure(row).Mean, "F4").Number($"{name}_sd", row => figure(row).Deviation, "F4");
    }

    private static Html Paper(IGrouping<string, PaperRow> rows)
    {
        var chart = new Chart(Axis.Of(rows.Select(row => row.Figure.Replace('_', ' '))), Axis.Between(0, 100));
        foreach ((int i, PaperRow row) in rows.Index())
        {
            ComparisonPage.Bar(chart, i - 0.27, 0.25, row.Here, "n2");
            ComparisonPage.Bar(chart, i, 0.25, row.Device, "spindle");
            ComparisonPage.Bar(chart, i + 0.27, 0.25, row.Published, "unknown");
        }

        Html device =
            rows.Any(row => double.IsFinite(row.Device)) ? Parts.Key("spindle", TrainedModel.DeviceMethod) : default;
        return chart.Draw($"{rows.Key}, times 100", "tall", Html.Of(
            $"{Parts.Key("n2", "Here")}{device}{Parts.Key("unknown", "Published, on other recordings")}"));
    }

    /// <summary>Each has a column for every class that any method has.</summary>
    private void WriteSubjects(string path)
    {
        (string Method, string Subject, Figure[] Figures)[] rows =
        [
            .. from standing in Standings
               let own = SubjectTable.Of(standing.Classes, standing.Seeds[0])
               from subject in own.Subjects.Index()
               select (standing.Name, subject.Item, own.Row(subject.Index)),
        ];
        var table = new CsvTable<(string Method, string Subject, Figure[] Figures)>(rows)
            .Text("method", row => row.Method).Text("subject", row => row.Subject);
        foreach (Figure column in rows.SelectMany(row => row.Figures).DistinctBy(figure => figure.Name))
        {
            table.Number(
                column.Name,
                row => row.Figures.FirstOrDefault(figure => figure.Name == column.Name)?.Value ?? double.NaN,
                column.IsCount ? "F0" : "F4");
        }

        table.Save(path);
    }

    private string Page(string list)
    {
        var chart = new Chart(Axis.Of(Standings.Select(row => row.Name)), Axis.Between(0, 100));
        foreach ((int i, StageStanding row) in Standings.Index())
        {
            string style = row.Method is null ? "spindle" : "n2";
            ComparisonPage.Bar(chart, i, 0.5, row.Of(stages => stages.Kappa).Mean, style);
        }

        ConfusionMatrix first = Figures.Confusion(Standings[0].Seeds[0]);
        Html hypnograms = Parts.Section("stages", "Hypnograms", $"""
            <p class="aside">Five stages in 30 s epochs. Where a method has fewer classes, the shipped model tells
            their stages apart.</p>
            {chart.Draw("Cohen's kappa, times 100", "tall", ComparisonPage.DeviceLegend)}
            """);
        Html[] charts = [.. PaperRows.GroupBy(row => row.Method).Select(Paper)];
        Html papers = charts.Length == 0 ? default : Parts.Section("papers", "Each paper's own figures", $"{charts}");
        return ComparisonPage.Frame(
            $"Staging methods on {list}",
            Parts.Count(first.Total, "epoch"),
            Folds.Sum(fold => fold.Count),
            Folds.Count,
            Html.Of($"{hypnograms}{papers}"),
            $"{ComparisonFiles.Table}, {Papers} and {Subjects}");
    }
}

using System.Globalization;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;

namespace EdgeSpindle.Methods.Comparison;

/// <summary>The plots of a comparison, as one page that fetches nothing.</summary>
internal static class ComparisonPage
{
    public static Html DeviceLegend =>
        Html.Of($"{Parts.Key("spindle", "Runs on the device")}{Parts.Key("n2", "Host only")}");

    public static string Format(string list, int folds, IReadOnlyList<Standing> standings) => Frame(
        $"Spindle methods on {list}",
        Parts.Count(standings[0].Events.Marked, "mark"),
        standings[0].Subjects.Count,
        folds,
        Html.Of($"""
            {Events(standings)}
            {Windows([.. standings.Where(row => row.Trials.Count > 0)])}
            {Selection([.. standings.Where(row => row.Selection.Count > 0)])}
            """),
        $"{ComparisonFiles.Table} and {ComparisonFiles.Selection}");

    /// <summary>A share as a bar on an axis of per cent, under its number. NaN draws nothing.</summary>
    public static void Bar(Chart chart, double x, double width, double share, string style)
    {
        if (double.IsFinite(share))
        {
            chart.Boxes([(x - (width / 2), x + (width / 2), 0, 100 * share)], style)
                .Note(x, 100 * share, Text(100 * share, "0"));
        }
    }

    public static string Frame(
        string title, Html data, int subjects, int folds, Html sections, string tables) => WidePage.Format(
        title,
        Html.Of($"""
            <header><h1>{title}</h1>
            <p>{data} of {Parts.Count(subjects, "subject")}, in {folds} folds.
            No model has seen the subject that it is judged on.</p></header>
            {sections}
            """),
        $"The numbers are in {tables}.");

    private static Html Events(IReadOnlyList<Standing> rows)
    {
        Chart chart = new Chart(Axis.Of(rows.Select(row => row.Method)), Axis.Between(0, 1))
            .Boxes(Bars(onDevice: true), "spindle")
            .Boxes(Bars(onDevice: false), "n2");
        foreach ((int i, Standing row) in rows.Index())
        {
            (double low, double high) = row.F1Interval();
            chart.Line([(i, low), (i, high)], "eeg").Note(i, high, Text(row.Events.F1, "0.00"));
        }

        return Parts.Section("events", "Events in continuous signal", $"""
            {chart.Draw("F1, with its 95 % interval over subjects", "tall", DeviceLegend)}
            """);

        IEnumerable<(double, double, double, double)> Bars(bool onDevice) => rows.Index()
            .Where(row => row.Item.RunsOnDevice == onDevice)
            .Select(row => (row.Index - 0.25, row.Index + 0.25, 0.0, row.Item.Events.F1));
    }

    private static Html Windows(Standing[] rows)
    {
        if (rows.Length == 0)
        {
            return default;
        }

        var chart = new Chart(Axis.Of(rows.Select(row => row.Method)), Axis.Between(0, 100));
        foreach ((int i, Standing row) in rows.Index())
        {
            Bar(chart, i - 0.16, 0.3, row.Accuracy.Mean, "n2");
            Bar(chart, i + 0.16, 0.3, row.Published?.Accuracy ?? double.NaN, "unknown");
        }

        Html legend = Html.Of($"{Parts.Key("n2", "Here")}{Parts.Key("unknown", "Published, on other recordings")}");
        return Parts.Section("windows", "Each paper's own windows", $"""
            <p class="aside">The papers cut different windows, so these compare only within a paper. Chance is 50 %.</p>
            {chart.Draw("Balanced accuracy, %", "tall", legend)}
            """);
    }

    private static Html Selection(Standing[] rows) => rows.Length == 0
        ? default
        : Parts.Section("selection", "Accuracy against feature count", $"""
            <p class="aside">Balanced accuracy in per cent, in the inner cross-validation that chooses the features.</p>
            <div class="columns">{rows.Select(Curve)}</div>
            """);

    private static Html Curve(Standing row)
    {
        int most = row.Selection.Max(point => point.Features);
        SelectionPoint best = row.Selection.MaxBy(point => point.Accuracy)!;
        return new Chart(Axis.Between(0, most, "features"), Axis.Between(40, 100, count: 6))
            .Line(row.Selection.Select(point => ((double)point.Features, 100 * point.Accuracy)), "n2")
            .Draw($"{row.Method}: best {Text(100 * best.Accuracy, "0")} %, with {best.Features}", "tall");
    }

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}

using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>The tables and curves of a study, as one page that fetches nothing.</summary>
internal static class StudyPage
{
    private const int ListedFeatures = 10;
    private static readonly string[] Styles = ["n3", "wake", "spindle", "fault", "n1", "rem"];

    public static string Format(StudyResult study, IReadOnlyList<DatabaseEntry> entries) => WidePage.Format(
        "CAP study",
        Html.Of($"""
            <header><h1>CAP study of {Count(study.Model.Training.Subjects, "subject")}</h1>
            <p>{Count(entries.Sum(entry => entry.Night?.Seconds.Length ?? 0), "scored second")}. Each subject is left
            out in turn, and all of that subject's seconds are classified and put through the 2 to 60 s rule. A
            classifier learns from at most {study.Plan.Rows:N0} seconds of the others, as many of each class, and its
            settings are chosen without that subject. Weighted accuracy is the mean of the classes' sensitivities.</p>
            <p>The saved model is {study.Model.Recipe}.
            {Html.If(study.Methods.Count == 0, $"With one subject, there is nobody to test it on.")}</p>
            {Skipped([.. entries.Where(entry => entry.SkipReason is not null)])}</header>
            {study.Methods.GroupBy(method => method.Problem).Select(all => Problem(all.Key, [.. all], study))}
            """),
        "The numbers are in the CSV files beside this page.");

    private static Html Skipped(DatabaseEntry[] entries) => Html.If(entries.Length > 0, $"""
        <ul class="cautions">{entries.Select(e => Html.Of($"<li>Skipped {e.Name}: {e.SkipReason}</li>"))}</ul>
        """);

    private static Html Problem(CapProblem problem, MethodResult[] methods, StudyResult study)
    {
        MethodResult[] swept = [.. methods.Where(method => method.Curve.Length > 0)];
        double[] percents = [.. swept.Where(m => !m.Recipe!.HasGrid).SelectMany(m => m.Curve).Select(a => 100 * a)];
        var level = Axis.Between(
            10 * Math.Floor(percents.Append(100.0 / problem.Classes.Count).Min() / 10),
            10 * Math.Ceiling(percents.Append(60).Max() / 10));
        IEnumerable<Html> curves = swept.Where(method => !method.Recipe!.HasGrid)
            .GroupBy(method => (method.Recipe!.Learner.Settings.Count, method.Recipe.Selector))
            .OrderBy(same => same.Key.Count).Select(same => Curves(same, same.Key.Selector, level));
        string best = string.Join(
            ", ", study.Ranks.Where(rank => rank.Problem == problem).Take(ListedFeatures).Select(rank => rank.Feature));
        return Section(problem.Name, problem.Title, $"""
            <table><tr><td></td><th>Weighted<br>accuracy</th><th>Paper</th><th>Accuracy</th>
            {problem.Classes.Select(name => Html.Of($"<th>{name} found</th>"))}</tr>
            {methods.Select(Row)}</table>
            <p class="aside">Per cent, as means over the subjects, ± their standard deviation. Guessing gives a
            weighted accuracy of {100 / problem.Classes.Count}. The paper's figures are the best points of its curves,
            on thirty nights of people with epilepsy.</p>
            <h3>Confusion matrices</h3>
            <p class="aside">Each row is one of the expert's classes, in per cent by the class that was found.</p>
            <div class="columns three">{methods.Select(Confusion)}</div>
            <h3>Weighted accuracy against feature count, and against C and γ</h3>
            <p class="aside">On balanced samples of held-out subjects, without the duration rule. The SVM's grid goes
            from each third of the subjects to each other third, with at most {study.Plan.GridRows:N0} seconds to learn
            from. {Html.If(best != "", $"mRMR ranks these first: {best}.")}</p>
            <div class="columns">{curves}</div>
            <div class="columns">{swept.Where(method => method.Recipe!.HasGrid).Select(Grid)}</div>
            """);
    }

    private static Html Row(MethodResult method) => Html.Of($"""
        <tr><th scope="row" style="white-space: nowrap">{method.Name}</th>
        <td><b>{100 * method.WeightedAccuracy:0.0}</b> <small>± {100 * method.WeightedDeviation:0.0}</small></td>
        <td>{method.PublishedPercent:0}</td><td>{100 * method.Accuracy:0.0}</td>
        {method.Problem.Classes.Select((_, c) => Html.Of($"<td>{100 * method.Share(c, c):0.0}</td>"))}</tr>
        """);

    private static Html Confusion(MethodResult method)
    {
        IReadOnlyList<string> names = method.Problem.Classes;
        Html Line(string name, int expert) => Html.Of($"""
            <tr><th scope="row">{name}</th>{names.Select((_, found) =>
                Cell(expert == found ? "same" : "other", method.Share(expert, found)))}</tr>
            """);
        return Captioned(method.Name, Html.Of($"""
            <tr><td></td>{names.Select(name => Html.Of($"<th>{name}</th>"))}</tr>{names.Select(Line)}
            """));
    }

    private static Html Curves(IEnumerable<MethodResult> methods, string selector, Axis level)
    {
        var chart = new Chart(Axis.Between(0, CapFeatures.Names.Count, "features or components"), level);
        List<Html> keys = [];
        foreach (IGrouping<string, (double, double)> line in methods.SelectMany(method => method.Points.GroupBy(
            point => point.Choice.Values is [double k] ? $"{(int)k}" : method.Recipe!.Classifier.ToUpperInvariant(),
            point => ((double)point.Choice.Features, 100 * point.Accuracy))))
        {
            chart.Line(line, Styles[keys.Count]);
            keys.Add(Key(Styles[keys.Count], line.Key));
        }

        return chart.Draw(keys.Count > 2 ? $"{selector}-knn, by k" : selector, "tall", Html.Of($"{keys}"));
    }

    private static Html Grid(MethodResult method)
    {
        (double least, double range) = (method.Curve.Min(), Math.Max(method.Curve.Max() - method.Curve.Min(), 1e-9));
        static Html Power(double value) => Html.Of($"<th>{Math.Log2(value):0;−0}</th>");
        Html Line(IGrouping<double, (Choice Choice, double Accuracy)> line) => Html.Of($"""
            <tr>{Power(line.Key)}{line.Select(at => Cell("same", at.Accuracy, (at.Accuracy - least) / range))}</tr>
            """);
        return Captioned($"{method.Name}: log₂ C across, log₂ γ down", Html.Of($"""
            <tr><td></td>{method.Recipe!.Learner.Settings[0].Values.Select(Power)}</tr>
            {method.Points.GroupBy(point => point.Choice.Values[1]).Select(Line)}
            """));
    }

    private static Html Captioned(string caption, Html rows) => Html.Of($"""
        <figure class="chart"><figcaption><span>{caption}</span></figcaption>
        <table class="confusion" style="font-size: 13px">{rows}</table></figure>
        """);

    private static Html Cell(string style, double share, double? shade = null) =>
        Html.Of($"""<td class="{style}" style="--share:{60 * (shade ?? share):0}%">{100 * share:0}</td>""");
}

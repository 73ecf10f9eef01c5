using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Reports.Page;

/// <summary>The detector's stages and spindles against an expert's.</summary>
internal static class AgreementSection
{
    public static Html Draw(NightSummary summary) => summary is { Agreement: null, SpindleAgreement: null }
        ? default
        : Section("agreement", "Agreement with the expert", $"""
            {(summary.Agreement is { } matrix ? Stages(matrix, summary) : default)}
            {(summary.SpindleAgreement is { } score ? Spindles(score) : default)}
            <p class="aside">This measures the detector fairly only if its model was not trained on this person.</p>
            """);

    private static Html Spindles(EventScore score) => Html.Of($"""
        <p>Of {Count(score.Marked, "spindle")} that the expert marked, the detector found
        <b>{100 * score.Recall:0} %</b>. Of its own {score.Found:N0}, <b>{100 * score.Precision:0} %</b> were marked.
        That is an F1 of <b>{score.F1:0.00}</b>. Spindles in any stretch that the expert skipped count as false.</p>
        """);

    private static Html Stages(ConfusionMatrix matrix, NightSummary summary)
    {
        if (matrix.Total == 0)
        {
            return Html.Of($"<p>The scoring covers no epoch of this recording.</p>");
        }

        SleepStage[] answers = matrix.FoundCount((int)SleepStage.Unknown) > 0
            ? Enum.GetValues<SleepStage>()
            : [.. Hypnogram.FiveStages];
        string who = summary.IsRefined ? "Live, the detector" : "The model";
        Html refined = Html.If(
            summary.IsRefined, $"The refined stages reach <b>{summary.RefinedAgreement!.Kappa:0.00}</b>.");
        return Html.Of($"""
            <div class="columns">
            <div><p>{who} chose the expert's stage in <b>{100 * matrix.Accuracy:0} %</b> of
            {Count(matrix.Total, "scored epoch")} of 30 seconds. Cohen's kappa is <b>{matrix.Kappa:0.00}</b>, where 0
            is what guessing gives and 1 is full agreement. {refined}</p>
            <p class="aside">Each row holds the epochs that the expert gave one stage, and each column what the
            detector made of them. The shade is the share of the row. F1 runs from 0 to 1 and counts both misses and
            false finds.</p></div>
            <table class="confusion">
            <tr><td></td><th colspan="{answers.Length}">Detector</th><td></td></tr>
            <tr><th>Expert</th>{answers.Select(found => Html.Of($"<th>{found.Name()}</th>"))}<th>F1</th></tr>
            {Hypnogram.FiveStages.Select(expert => Row(matrix, (int)expert, answers))}
            </table>
            </div>
            """);
    }

    private static Html Row(ConfusionMatrix matrix, int expert, SleepStage[] answers)
    {
        Html Cell(SleepStage found) => Html.Of($"""
            <td class="{(expert == (int)found ? "same" : "other")}"
              style="--share:{60 * matrix[expert, (int)found] / Math.Max(matrix.ExpertCount(expert), 1)}%"
              >{matrix[expert, (int)found]}</td>
            """);
        return Html.Of($"""
            <tr><th scope="row">{((SleepStage)expert).Name()}</th>{answers.Select(Cell)}
            <td>{matrix.F1(expert):0.00}</td></tr>
            """);
    }
}

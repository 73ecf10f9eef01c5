using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Tests;

public class AgreementTests
{
    [Fact]
    public void Kappa_follows_its_formula()
    {
        var matrix = new ConfusionMatrix(2);
        foreach ((int expert, int found, int count) in new[] { (0, 0, 20), (0, 1, 5), (1, 0, 10), (1, 1, 15) })
        {
            Enumerable.Range(0, count).ToList().ForEach(_ => matrix.Add(expert, found));
        }

        Assert.Equal(0.7, matrix.Accuracy, 12);
        Assert.Equal((0.7 - 0.5) / (1 - 0.5), matrix.Kappa, 12);
        Assert.Equal(((40.0 / 55) + (30.0 / 45)) / 2, matrix.MacroF1, 12);
    }

    [Fact]
    public void An_epoch_without_an_answer_is_wrong_and_one_without_an_expert_is_not_counted()
    {
        SleepStage[] expert = [SleepStage.N2, SleepStage.Unknown, SleepStage.N2, SleepStage.N3];
        StagedEpoch[] found = [.. new[] { SleepStage.N2, SleepStage.Wake, SleepStage.Unknown }.Select(
            (stage, i) => new StagedEpoch(i, 30 * i, stage, 1, 0, 0))];

        var matrix = ConfusionMatrix.OfStages((expert, found));

        Assert.Equal((3, 1.0 / 3), (matrix.Total, matrix.Accuracy));
    }

    [Fact]
    public void Marks_are_merged_and_each_matches_one_detection_with_enough_overlap()
    {
        var marks =
            new ExpertMarks([new(10, 11), new(10.5, 12), new(20, 21), new(30, 31), new(100, 101)], scoredUntilS: 50);
        Interval[] found = [new(10, 10.9), new(11, 12), new(20.8, 21.8), new(30.5, 31.5), new(60, 61)];

        Assert.Equal(new EventScore(Marked: 3, Found: 4, Matched: 2), marks.Score(found));
    }

    [Fact]
    public void Only_the_first_alert_in_a_mark_is_a_hit()
    {
        AlertScore score =
            new ExpertMarks([new(10, 12), new(20, 21), new(30, 31)]).ScoreAlerts([9.9, 10.25, 11.5, 20.75]);

        Assert.Equal(new EventScore(Marked: 3, Found: 4, Matched: 2), score.Hits);
        Assert.Equal(0.5, score.MedianDelayS);
    }
}

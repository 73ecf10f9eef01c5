using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Tests;

public sealed class ViewedSpanTests : IDisposable
{
    private static readonly Interval[] Found = [new(109.8, 111), new(150, 151), new(300, 301)];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void What_is_found_where_no_expert_looked_is_not_false()
    {
        ExpertMarks marks = ExpertMarks.Of([Marks("110,100,segmentViewed\n110,1,spindle\n")]);

        Assert.Equal(new EventScore(1, 2, 1), marks.Score(Found));
        Assert.Equal([false, true, false], new[] { 50.0, 150, 300 }.Select(marks.IsScored));
    }

    [Fact]
    public void A_second_expert_who_marks_no_spans_has_looked_everywhere() => Assert.Equal(
        new EventScore(2, 3, 1),
        ExpertMarks.Of([Marks("110,100,segmentViewed\n110,1,spindle\n"), Marks("500,1,spindle\n")]).Score(Found));

    private Scoring Marks(string rows)
    {
        File.WriteAllText(_folder["marks.csv"], "startSec,durationSec,eventName\n" + rows);
        return Scoring.Read(_folder["marks.csv"]);
    }
}

using CsCheck;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Review;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Tests;

public sealed class CorrectionsTests : IDisposable
{
    private static readonly string Golden =
        Repository.File("tests/EdgeSpindle.Analysis.Tests/Golden/corrections-v1.csv");
    private static readonly DateTime Start = new(2026, 3, 1, 23, 0, 0);
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Version_1_is_read_whole_and_written_the_same()
    {
        Corrections read = new CorrectionsFile(Golden, Start, 300).Read();
        new CorrectionsFile(_folder["again.csv"], Start, 300).Write(read);

        Assert.Equal("[1, Wake][3, N2][4, Rem]", string.Concat(read.Stages));
        Assert.Equal<int>([3, 4, 8], read.Reviewed);
        Assert.Equal([new Interval(95.25, 96.75), new Interval(141, 141.75)], read.Spindles);
        Assert.Equal((12.5, 290, new Interval(130, 140)), (read.LightsOffS, read.LightsOnS, Assert.Single(read.Bad)));
        Assert.Equal(File.ReadAllText(Golden).ReplaceLineEndings("\n"), File.ReadAllText(_folder["again.csv"]));
    }

    [Fact]
    public void As_a_scoring_only_what_was_reviewed_counts()
    {
        Scoring scoring = Scoring.Read(Golden).AlignTo(Start, 300);
        ExpertMarks marks = ExpertMarks.Of([scoring]);

        Assert.Equal("? W ? N2 REM ? ? ? ? ?", string.Join(' ', scoring.Stages.Select(stage => stage.Name())));
        Assert.Equal([new Interval(90, 130), new Interval(140, 150), new Interval(240, 270)], marks.Viewed!.Marks);

        // Before the review, a hit, in the bad stretch, between the reviews, and false.
        double[] foundS = [20, 95.5, 135, 180, 250];
        Assert.Equal(new EventScore(2, 2, 1), marks.Score(foundS.Select(At)));
        Assert.Equal(new EventScore(2, 2, 1), marks.ScoreAlerts(foundS).Hits);
    }

    [Fact]
    public void However_few_and_scattered_the_rows_they_are_read_as_written()
    {
        var file = new CorrectionsFile(_folder["few.csv"], start: null, 3000);
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, 99]).Array[1, 6].Sample(
            edits =>
            {
                Corrections own = edits.Aggregate(new Corrections(), (all, edit) => edit switch
                {
                    (0, int epoch) => all with { Stages = all.Stages.SetItem(epoch, (SleepStage)(epoch % 5)) },
                    (1, int epoch) => all.Review(epoch, []),
                    (2, int epoch) => all.ChangeBad(null, new(30 * epoch, 30 * (epoch + 1))),
                    (_, int second) => all.ChangeSpindle(null, new(second, second + 1.25), []),
                });
                file.Write(own);

                Scoring scoring = Scoring.Read(_folder["few.csv"]);
                Assert.Empty(scoring.Notices);
                Assert.Equal(own.Spindles, ExpertMarks.Of([scoring.AlignTo(null, 3000)]).Marks.Union(own.Spindles
                    .Where(mark => own.Bad.Any(bad => bad.Overlap(mark) > 0))).OrderBy(mark => mark.StartS));
                Assert.Equal(file.Format(own), file.Format(file.Read()));
            },
            iter: 60,
            threads: 1);
    }

    [Fact]
    public void A_file_that_a_spreadsheet_saved_again_is_the_same()
    {
        string[] lines = File.ReadAllLines(Golden);
        File.WriteAllLines(_folder["saved.csv"], lines[1..].Select(line => line.Contains('"')
            ? line.Replace("200,2,", "200;2;")
            : line.Replace(',', ';').Replace('.', ',')).Prepend($"{lines[0]};;"));
        var file = new CorrectionsFile(_folder["saved.csv"], Start, 300);

        Assert.Equal(lines, file.Format(file.Read()).TrimEnd().Split('\n'));
    }

    [Fact]
    public void Beside_a_whole_scoring_of_spindles_all_of_the_night_counts()
    {
        Scoring whole = Scoring.Read(_folder.Write("expert.csv", "onset,duration,label\n20,1,spindle\n"));

        Assert.Equal(
            new EventScore(3, 2, 1), ExpertMarks.Of([Scoring.Read(Golden), whole]).Score([At(20), At(180)]));
    }

    [Fact]
    public void Changing_one_spindle_takes_over_the_others_of_its_epoch_and_of_no_other()
    {
        Spindle[] found = [At(5), At(35), At(40), At(50), At(65)];

        Corrections resized = new Corrections().ChangeSpindle(new(35, 36), new(34.5, 36), found);
        Corrections dropped = resized.ChangeSpindle(new(40, 41), null, found).Review(1, found);

        Assert.Equal([new Interval(34.5, 36), new Interval(50, 51)], dropped.Spindles);
        Assert.Equal<int>([1], dropped.Reviewed);
        Assert.Empty(dropped.Clear(1).Spindles);
    }

    [Fact]
    public void The_corrected_night_has_the_person_s_stages_even_amid_what_is_not_EEG()
    {
        var night = new NightResult
        {
            Source = "",
            ModelId = "",
            DurationS = 180,
            Epochs = [.. Enumerable.Range(0, 6).Select(i => new StagedEpoch(i, 30 * i, SleepStage.N1, 0.8, 0, 0))],
            Spindles = [At(5), At(40)],
        };
        Corrections own = new Corrections().ChangeBad(null, new(30, 130));
        own = own with { Stages = own.Stages.Add(2, SleepStage.N3).Add(5, SleepStage.Rem) };

        var summary = new NightSummary(own.ApplyTo(night, new Hypnogram([.. Enumerable.Repeat(SleepStage.N2, 6)])));

        Assert.Equal("N2 ? N3 ? N2 REM", string.Join(' ', summary.RefinedStages.Stages.Select(stage => stage.Name())));
        Assert.Equal([At(5)], summary.Night.Spindles);
    }

    [Theory]
    [InlineData("version 1", "version 2", "Update EdgeSpindle")]
    [InlineData("03-01", "03-02", "corrects the recording from 2026-03-02")]
    [InlineData("# EdgeSpindle", "# My own", "not a file of corrections")]
    public void Another_file_in_its_place_is_refused(string old, string instead, string problem)
    {
        string path = _folder.Write("c.csv", File.ReadAllText(Golden).Replace(old, instead));
        var file = new CorrectionsFile(path, Start, 300);

        Assert.Contains(problem, Assert.Throws<InvalidDataException>(file.Read).Message);
    }

    private static Spindle At(double startS) => new(startS, startS + 1, 13, 30, 80);
}

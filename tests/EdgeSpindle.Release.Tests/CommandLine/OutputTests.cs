namespace EdgeSpindle.Release.Tests.CommandLine;

public class OutputTests
{
    private static readonly Run Released = new("analyze", ["summary.json .gaps[].end_s is a number"]);
    private static readonly Run WithoutGaps = new("analyze", ["summary.json .gaps is null or empty"]);

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void Released_command_lines_still_give_their_files_columns_and_members(string version)
    {
        using var lab = new Lab();
        Run[] released = Run.Parse(Releases.Lines(version, Releases.Outputs));

        Assert.NotEmpty(released);
        Promises.AssertNone(Run.Lost(released, lab.RunAll(Tool.Today, released.Select(run => run.Command))));
    }

    [Fact]
    public void An_empty_list_hides_no_loss_unless_another_run_shows_the_member()
    {
        Assert.Empty(Run.Lost([Released, Released], [WithoutGaps, Released]));
        Assert.Equal(2, Run.Lost([Released, Released], [WithoutGaps, WithoutGaps]).Count());
        Assert.Single(Run.Lost([Released, Released], [new Run("analyze", []), Released]));
    }
}

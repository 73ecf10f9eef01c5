using EdgeSpindle.Release.Tests.CommandLine;

namespace EdgeSpindle.Release.Tests.Wire;

public class ReleasedBoardTests
{
    [TheoryWith(Needs.Linux)]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void Today_s_tool_gets_from_a_released_board_what_the_released_tool_got(string version)
    {
        using var lab = new Lab();
        Scene[] scenes = Scene.Of(version);
        List<(Run Released, Run Today)> runs = [];
        List<string> faults = [];

        foreach ((int index, Scene scene) in scenes.Index().Where(one => one.Item.Run.Command != Scene.WithoutTool))
        {
            var board = new ReleasedBoard(scenes, index);
            runs.Add((scene.Run, HostPort.Serve(
                port => lab.Run(Tool.Today, scene.Run.Command, SceneFacts.Of, "--port", port),
                commands => commands.SelectMany(board.Answer))));
            faults.AddRange(board.Faults.Select(fault => $"'{scene.Run.Command}' {fault}"));
        }

        Assert.NotEmpty(runs);
        Promises.AssertNone(
            faults.Concat(Run.Lost([.. runs.Select(run => run.Released)], [.. runs.Select(run => run.Today)])));
    }
}

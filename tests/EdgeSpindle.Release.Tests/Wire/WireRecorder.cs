using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Release.Tests.CommandLine;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>Listens on the line between a release's tool and the same release's <c>device simulate</c>.</summary>
internal static class WireRecorder
{
    private static readonly string[] Commands =
    [
        "device info",
        "monitor --seconds 5",
        "flash ./image-v1.esm",
        "device rollback",
        "flash ./other-v1.esm",
        "device rollback",
        "device configure --refractory-ms 1500 --pulse-ms 20",
        "device check",
        "monitor --seconds 35 --out OUT",
        "download --erase --out OUT",
        "monitor --seconds 170 --no-raw --out OUT",
        "download --finish --out OUT",
        "device info",
    ];

    /// <summary>The board keeps its files in the given folder.</summary>
    public static Scene[] Record(Tool tool, Lab lab, string storage)
    {
        string port = lab.PathOf("./board");
        using ChildProcess board = tool.Start(
            "device", "simulate", "--link", port, "--play", lab.PathOf(Lab.Played), "--state", storage, "--fast",
            "--blank");
        Assert.True(SpinWait.SpinUntil(() => File.Exists(port), TimeSpan.FromMinutes(1)));
        using var link = new SerialPortLink(port);
        return [.. Commands.Select(command => Tap(tool, lab, command, new BoardLine(link))), Mishaps(new(link))];
    }

    private static Scene Tap(Tool tool, Lab lab, string command, BoardLine line)
    {
        Run run = HostPort.Serve(port => lab.Run(tool, command, SceneFacts.Of, "--port", port), commands =>
        {
            commands.ForEach(line.Send);
            return line.Receive(TimeSpan.FromMilliseconds(1));
        });
        return new Scene(run, [.. line.Frames]);
    }

    private static Scene Mishaps(BoardLine line)
    {
        const int Token = 7, LoggedNight = 2, Absent = 99;
        int tag = 0;
        WireFrame Ask(FrameType type, params int[] words) => line.Ask(WireFrame.Of(type, words) with { Tag = ++tag });

        line.Ask(WireFrame.Of(FrameType.Hello) with { Version = 200 });
        Ask((FrameType)63);
        Ask(FrameType.Watch, Token);
        Ask(FrameType.Resend, Token, 0);
        Ask(FrameType.CommitModel, Absent);
        Ask(FrameType.Rollback, Absent);
        Ask(FrameType.ReadNight, Absent, 0);
        Ask(FrameType.EraseNight, LoggedNight, 1);
        Ask(FrameType.WriteSettings, [Absent, .. Ask(FrameType.ReadSettings).Words[2..]]);
        Ask(FrameType.Stop, Absent);
        Ask(FrameType.Bench, 1);
        Ask(FrameType.Bench, 0);

        int start = line.Frames.Count + 1;
        int firstEvent = Ask(FrameType.Watch, Token, (int)WatchMode.Night, 500, 0).Words[3];
        line.AwaitEnd(start);
        start = line.Frames.Count + 1;
        Ask(FrameType.Resend, Token, firstEvent);
        line.AwaitEnd(start);
        return new Scene(new Run(Scene.WithoutTool, []), [.. line.Frames]);
    }
}

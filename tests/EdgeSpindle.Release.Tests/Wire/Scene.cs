using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Release.Tests.CommandLine;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>A command, its reply and, for a watch, all that the board streamed to it.</summary>
internal sealed record Exchange(WireFrame Command, WireFrame Reply, WireFrame[] Streamed);

/// <summary>One run of the released tool against the released board, with the frames that crossed the line.</summary>
internal sealed record Scene(Run Run, WireFrame[] Frames)
{
    /// <summary>Stands for the command line of frames that the tool sends only when something goes wrong.</summary>
    public const string WithoutTool = "(frames alone)";

    /// <summary>A command that was sent again counts once.</summary>
    public Exchange[] Exchanges { get; } =
    [
        .. Frames.Index().Where(one => IsCommand(one.Item)).DistinctBy(one => (one.Item.Type, one.Item.Tag))
            .Select(one => ExchangeOf(one.Item, Frames[(one.Index + 1)..])),
    ];

    public static Scene[] Of(string version) =>
    [
        .. Run.Blocks(Releases.Lines(version, Releases.Wire)).Select(block => new Scene(
            Run.Parse(block)[0],
            [
                .. block.Where(line => line is ['>' or '<', ..])
                    .Select(line => WireFrame.Take([.. Convert.FromHexString(line[2..])]).Single()),
            ])),
    ];

    public IEnumerable<string> Lines() => Run.Lines().Concat(
        Frames.Select(frame => $"{(IsCommand(frame) ? '>' : '<')} {Convert.ToHexStringLower(frame.Bytes)}"));

    private static bool IsCommand(WireFrame frame) => frame.Type < FrameType.Event;

    private static Exchange ExchangeOf(WireFrame command, WireFrame[] later) => new(
        command,
        later.First(frame => frame.Type == command.Type + Frame.ReplyBit && frame.Tag == command.Tag),
        command.Type != FrameType.Watch ? [] :
        [
            .. later.TakeWhile(frame => frame.Type is not (FrameType.Watch or FrameType.Resend))
                .Where(frame => !IsCommand(frame) && !frame.IsReply && frame.Tag == command.Payload[0]),
        ]);
}

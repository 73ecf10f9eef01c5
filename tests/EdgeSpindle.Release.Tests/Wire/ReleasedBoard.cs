using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>
/// Answers as the recorded board did in one scene. Commands that change a board must come as recorded, though they may
/// have more arguments, which that board ignores. Questions may come in any order and number, and a command that it
/// never knew is refused as unknown.
/// </summary>
internal sealed class ReleasedBoard(Scene[] scenes, int scene)
{
    private readonly Exchange[] _all = [.. scenes.SelectMany(one => one.Exchanges)];
    private readonly int _end = scenes[..(scene + 1)].Sum(one => one.Exchanges.Length);
    private readonly List<string> _surprises = [];
    private int _next = scenes[..scene].Sum(one => one.Exchanges.Length);

    /// <summary>Commands that the record has no answer to, and changes that were never asked for.</summary>
    public IEnumerable<string> Faults => _surprises.Concat(
        _all[_next.._end].Where(one => !IsQuestion(one.Command)).Take(1).Select(one => $"never sent {one.Command}"));

    public IEnumerable<WireFrame> Answer(WireFrame command)
    {
        if (command.Version != _all[0].Command.Version)
        {
            return [Refuse(command, Refusal.WrongVersion)];
        }

        if (!_all.Any(one => one.Command.Type == command.Type && one.Reply.Words[0] != (int)Refusal.UnknownCommand))
        {
            return [Refuse(command, Refusal.UnknownCommand)];
        }

        int change = _next + _all[_next.._end].TakeWhile(one => IsQuestion(one.Command)).Count();
        if (change < _end && Fits(command, _all[change].Command))
        {
            _next = change + 1;
            return Replay(_all[change], command);
        }

        // A probe leaves nothing behind, so one may be repeated, and for any length. It ends as the recorded one did.
        if (command is { Type: FrameType.Watch, Words: [_, not (int)WatchMode.Night and int mode, ..] }
            && _all.FirstOrDefault(one => one.Command.Type == command.Type && one.Command.Words[1] == mode)
                is { } probe)
        {
            return Replay(probe, command);
        }

        // A question gets the latest answer to it, and a change that is sent again gets its reply again.
        Exchange[] known = IsQuestion(command) ? _all[..change] : _all[Math.Max(0, _next - 1).._next];
        if (known.LastOrDefault(one => Fits(command, one.Command)) is { } answered)
        {
            return [answered.Reply with { Tag = command.Tag }];
        }

        _surprises.Add($"sent {command}, which the released tool did not");
        return [Refuse(command, Refusal.BadArgument)];
    }

    private static IEnumerable<WireFrame> Replay(Exchange recorded, WireFrame command) =>
    [
        recorded.Reply with { Tag = command.Tag },
        .. recorded.Streamed.Select(frame => frame with { Tag = command.Payload[0] }),
    ];

    private static bool IsQuestion(WireFrame command) => command.Type is FrameType.Hello
        or FrameType.SetClock or FrameType.ReadSettings or FrameType.NextNight or FrameType.ReadNight;

    // The time and a watch's token differ from run to run.
    private static bool Fits(WireFrame command, WireFrame recorded)
    {
        int free = command.Type switch { FrameType.SetClock => 8, FrameType.Watch => 4, _ => 0 };
        return command.Type == recorded.Type && command.Payload.Length >= recorded.Payload.Length
            && command.Payload.AsSpan(free).StartsWith(recorded.Payload.AsSpan(free));
    }

    private static WireFrame Refuse(WireFrame command, Refusal refusal) =>
        WireFrame.Of(command.Type + Frame.ReplyBit, (int)refusal) with { Tag = command.Tag };
}

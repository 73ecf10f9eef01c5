using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Recordings;
using EdgeSpindle.Release.Tests.CommandLine;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>
/// A released host against today's firmware. What the detector finds may change; that the host can read it may not.
/// </summary>
public class ReleasedHostTests
{
    private static readonly Dictionary<string, ReleasedHost> Played = [];

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void Each_reply_starts_with_the_released_words(string version) => Promises.AssertNone(
        from pair in Play(version).Exchanges
        let released = pair.Released.Reply.Words
        let today = pair.Today.Reply.Words
        where today.Length < released.Length || released.Index().Skip(1)
            .Any(word => word.Item != today[word.Index] && !MayDiffer(pair.Today.Command.Type, word.Index - 1))
        select $"{pair.Today.Command} got {pair.Today.Reply} in place of {pair.Released.Reply}.");

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void A_watch_gives_numbered_events_of_every_released_kind_and_a_status(string version)
    {
        (Exchange Released, Exchange Today)[] watches = Watches(version);

        foreach ((Exchange released, Exchange today) in watches)
        {
            int[] numbers = [.. Of(today, FrameType.Event).Select(frame => frame.Words[0])];
            Assert.Equal(numbers.Select((_, i) => unchecked(today.Reply.Words[3] + i)), numbers);
            Assert.All(today.Streamed, one => Assert.Equal((1, today.Command.Payload[0]), (one.Version, one.Tag)));
            Assert.Equal(Timeline(released), Timeline(today));
            Assert.InRange(Of(today, FrameType.Status).Count() - Of(released, FrameType.Status).Count(), -2, 2);
            Assert.All(Of(today, FrameType.Status), status => Assert.InRange(status.Words.Length, 5, 63));
        }

        Assert.Superset(Kinds(watches.Select(pair => pair.Released)), Kinds(watches.Select(pair => pair.Today)));

        static IEnumerable<Event> Timeline(Exchange watch) =>
            ReleasedEvents.In(watch.Streamed).Where(one => one.Kind is EventKind.Epoch or EventKind.End);

        // The time is set once a watch is over here, so it leaves no event.
        static HashSet<EventKind> Kinds(IEnumerable<Exchange> watches) =>
        [
            .. ReleasedEvents.In(watches.SelectMany(watch => watch.Streamed)).Select(one => one.Kind)
                .Where(kind => kind != EventKind.WallTime),
        ];
    }

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void Raw_blocks_hold_the_same_samples_and_a_night_s_hold_the_signal(string version)
    {
        (Exchange Released, Exchange Today)[] watches = Watches(version);
        (int Sample, int Code)[] night =
        [
            .. watches.Where(pair => pair.Today.Command.Words[1] == (int)WatchMode.Night)
                .SelectMany(pair => Raw(pair.Today)),
        ];

        Assert.All(watches, pair => Assert.Equal(
            Raw(pair.Released).Select(one => one.Sample), Raw(pair.Today).Select(one => one.Sample)));
        Assert.NotEmpty(night);
        Assert.Equal(night.Select(one => Lab.PlayedCodes[one.Sample]), night.Select(one => one.Code));
    }

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void Events_that_are_asked_for_again_come_again(string version)
    {
        Exchange[] today = [.. Play(version).Exchanges.Select(pair => pair.Today)];
        Exchange resend = today.Last(one => one.Command.Type == FrameType.Resend);

        Assert.Equal(resend.Command.Words[1], resend.Reply.Words[1]);
        Assert.Equal(ReleasedEvents.In(Watches(version)[^1].Today.Streamed), ReleasedEvents.In(resend.Streamed));
    }

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void A_downloaded_log_holds_the_events_that_were_watched(string version)
    {
        Dictionary<int, List<byte>> logs = Play(version).Logs;

        Assert.NotEmpty(logs);
        Assert.All(logs, log => Assert.Equal(
            ReleasedEvents.In(Watches(version).Single(pair => pair.Today.Reply.Words[2] == log.Key).Today.Streamed),
            ReleasedEvents.InLog([.. log.Value])));
    }

    private static bool MayDiffer(FrameType command, int result) => command switch
    {
        FrameType.Hello => (InfoWord)result is InfoWord.LogBytes or InfoWord.LogCapacityBytes,
        FrameType.Watch => result == 2, // The next event's number.
        FrameType.NextNight => result == 1, // The log's length.
        _ => command is FrameType.Resend or FrameType.Bench,
    };

    private static IEnumerable<WireFrame> Of(Exchange watch, FrameType type) =>
        watch.Streamed.Where(frame => frame.Type == type);

    private static IEnumerable<(int Sample, int Code)> Raw(Exchange watch) =>
        Of(watch, FrameType.Samples).SelectMany(block => block.Payload[4..].Chunk(3).Select((code, i) =>
            (block.Words[0] + (i / watch.Reply.Words[6]), code[0] | (code[1] << 8) | ((sbyte)code[2] << 16))));

    private static (Exchange Released, Exchange Today)[] Watches(string version) =>
        [.. Play(version).Exchanges.Where(pair => pair.Released.Streamed.Length > 0)];

    private static ReleasedHost Play(string version)
    {
        if (!Played.TryGetValue(version, out ReleasedHost? host))
        {
            using var lab = new Lab();
            EegSignal signal = EegSignal.Open(lab.PathOf(Lab.Played));
            using var board = new SimulatedBoard(new MemoryStorage(), () => Playback.Of(signal));
            using var link = new DirectLink(board, "the test port", Rig.PowerUpTime);
            host = new ReleasedHost(new BoardLine(link));
            Array.ForEach(Scene.Of(version), host.Play);
            Played[version] = host;
        }

        return host;
    }
}

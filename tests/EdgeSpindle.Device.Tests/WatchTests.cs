using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Recordings;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public class WatchTests
{
    [TheoryWith(Needs.Data)]
    [InlineData("dreams/excerpt3.txt", 50, 0)]
    [InlineData("dreams/excerpt6.txt", 200, 0.002)]
    public void A_real_recording_gives_the_events_of_file_analysis(string file, double rateHz, double faultsPerByte)
    {
        var signal = EegSignal.Open(Repository.Data(file), new RecordingOptions { RateHz = rateHz });
        using var board = new SimulatedBoard(Rig.Flashed(), () => Playback.Of(signal));

        BoardNight night = Watch(new FaultyLink(new DirectLink(board, "p", Rig.PowerUpTime), faultsPerByte));

        Signals.AssertSameEvents(RecordingAnalyzer.Analyze(signal, ShippedModels.Model), night.Result);
        Assert.Empty(night.Warnings);
    }

    [Fact]
    public void A_gap_in_a_recording_is_lost_on_the_board_to_the_sample()
    {
        const int First = 10_003, End = 25_001;
        using var board = new SimulatedBoard(Rig.Flashed(), () => new Playback(
        [
            new(0, Signals.N2.AsMemory(..First), false, 0),
            new(First, Signals.N2.AsMemory(First..End), true, 0),
            new(End, Signals.N2.AsMemory(End..), false, 0),
        ]));

        NightResult night = Watch(new DirectLink(board, "p", Rig.PowerUpTime)).Result;

        Signals.AssertSameEvents(Signals.Detect(Signals.N2, i => i is >= First and < End), night);
        Assert.Equal([new Gap(First / 250.0, End / 250.0)], night.Gaps);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_very_noisy_line_loses_and_repeats_no_event(int seed)
    {
        using var rig = new Rig(Signals.N2);

        Signals.AssertSameEvents(Signals.Detect(Signals.N2), Watch(new FaultyLink(rig.Link(), 0.006, seed)).Result);
    }

    [Fact]
    public void Times_come_from_the_board_and_commands_cost_no_sample()
    {
        // The host reads in bursts, as behind a USB adapter's buffer, and asks for something each time.
        using var rig = new Rig(Signals.N2);
        BoardClient board = rig.Connect();
        var watch = new BoardWatch(board);
        using var live = new LiveNight(watch.Setup);
        live.EpochAdded += _ =>
        {
            rig.Wait(7);
            board.ReadSettings();
        };

        watch.Run(live, CancellationToken.None);

        Signals.AssertSameEvents(Signals.Detect(Signals.N2), live.ToNight().Result);
        Assert.Equal(0, board.Refresh().LostSamples);
    }

    [Fact]
    public void Events_that_the_board_no_longer_holds_are_reported_as_lost()
    {
        double[] signal = Signals.Of(SleepStage.N2, 50);
        using var rig = new Rig(signal);
        var watch = new BoardWatch(rig.Connect());
        using var live = new LiveNight(watch.Setup);

        rig.Wait(1400);
        watch.Run(live, CancellationToken.None);

        BoardNight night = live.ToNight();
        NightResult whole = Signals.Detect(signal);
        int reported = int.Parse(
            Assert.Single(night.Warnings).Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture);

        // A time mark every five minutes is an event too.
        Assert.InRange(Count(whole) - Count(night.Result), Math.Max(1, reported - 5), reported);
        Assert.Equal(whole.Epochs[^1], night.Result.Epochs[^1]);
        Signals.AssertSameEvents(whole, rig.Logged().Result);

        static int Count(NightResult night) => night.Epochs.Count + night.Spindles.Count + night.AlertTimesS.Count;
    }

    [Fact]
    public void A_limit_ends_the_night_on_the_sample_with_its_last_epoch()
    {
        using var rig = new Rig(Signals.N2);

        NightResult night = Watch(rig.Link(), 3 * Sampling.EpochSamples).Result;

        Signals.AssertSameEvents(Signals.Detect(Signals.N2[..(3 * Sampling.EpochSamples)]), night);
        Assert.Equal(3, night.Epochs.Count);
        Assert.False(rig.Board.Firmware.IsAcquiring);
    }

    [Fact]
    public void Stopping_ends_a_night_that_the_watch_started()
    {
        using var rig = new Rig(Signals.N2);
        using var stop = new CancellationTokenSource();
        var watch = new BoardWatch(rig.Connect());
        using var live = new LiveNight(watch.Setup);
        live.EpochAdded += epoch => (epoch.Index == 2 ? stop : null)?.Cancel();

        watch.Run(live, stop.Token);

        Assert.InRange(live.ToNight().Result.DurationS, 90, 94);
        Signals.AssertSameEvents(rig.Logged().Result, live.ToNight().Result);
        Assert.False(rig.Board.Firmware.IsAcquiring);
    }

    [Fact]
    public void A_running_night_is_joined_and_left_as_it_would_have_been()
    {
        using var rig = new Rig(Signals.N2);
        NightResult whole = Signals.Detect(Signals.N2);

        BoardNight part = Watch(rig.Sleep(45).Link(), 2 * Sampling.EpochSamples);

        Assert.Equal(whole.Epochs.Take(1..3), part.Result.Epochs);
        Assert.Equal(105, part.Result.DurationS, 0.1);
        Assert.Contains("joined", Assert.Single(part.Warnings));
        Assert.True(rig.Board.Firmware.IsAcquiring);
        Signals.AssertSameEvents(whole, rig.WakeUp());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 0.0005)]
    public void Raw_channels_keep_their_place_and_polarity_in_the_file(int wiring, double faultsPerByte)
    {
        using var folder = new TempFolder();
        double[][] channels =
            [.. Enumerable.Range(1, 7).Select(n => Signals.N2[..5000].Select(uv => (uv * n) - 900).ToArray())];
        using var rig = new Rig(Rig.Flashed(), channels);
        rig.Connect().WriteSettings(new BoardSettings { [Setting.Channels] = 7, [Setting.Wiring] = wiring });

        BoardNight night = Watch(new FaultyLink(rig.Link(), faultsPerByte), rawPath: folder["raw.bdf"]);

        Assert.Equal(faultsPerByte > 0, night.Warnings.Any(warning => warning.Contains("BAD_gap")));
        for (int channel = 0; channel < channels.Length; channel++)
        {
            double[] read = [.. EegSignal.Open(folder["raw.bdf"], new RecordingOptions { Channel = $"{channel + 1}" })
                .Read().SelectMany(block => block.Samples.ToArray())];
            int right = read.Zip(channels[channel]).Count(pair => Math.Abs(pair.First - pair.Second) < 0.03);
            Assert.InRange(right, faultsPerByte > 0 ? 4000 : 5000, 5000);
        }
    }

    [Fact]
    public void A_board_that_falls_silent_ends_the_watch_with_what_it_gave()
    {
        using var rig = new Rig(Signals.N2);
        var link = new FaultyLink(rig.Link());
        var watch = new BoardWatch(new BoardClient(link));
        using var live = new LiveNight(watch.Setup);
        link.LosesRead = () => link.Elapsed.TotalSeconds > 70;

        Assert.Contains("stopped answering", Assert.Throws<TimeoutException>(() => watch.Run(live, default)).Message);

        Assert.Equal(2, live.ToNight().Result.Epochs.Count);
        Assert.InRange(link.Elapsed.TotalSeconds, 70, 85);
    }

    private static BoardNight Watch(IBoardLink link, int samples = 0, string? rawPath = null)
    {
        using var board = new BoardClient(link);
        var watch = new BoardWatch(board, samples);
        using var live = new LiveNight(watch.Setup, rawPath);
        watch.Run(live, CancellationToken.None);
        return live.ToNight();
    }
}

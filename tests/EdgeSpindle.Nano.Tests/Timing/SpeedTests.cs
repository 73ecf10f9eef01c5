using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Recordings;
using EdgeSpindle.Rigs;
using Xunit.Abstractions;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>
/// Nights on boards of several speeds, against the detector alone. The figures are printed with
/// <c>--logger "console;verbosity=detailed"</c>.
/// </summary>
public sealed class SpeedTests(ITestOutputHelper output)
{
    private static readonly int[] Excerpts = [1, 2, 3, 4, 6, 7];

    [TheoryWith(Needs.Data)]
    [InlineData(50, 30, 0.12)]
    [InlineData(50, 1800, 0.02)]
    [InlineData(25, 30, 0.2)]
    public void A_board_that_keeps_up_loses_samples_only_to_flash_and_its_kept_EEG_gives_its_night(
        double speed, int logSeconds, double lostPercent) =>
        CountedBuild.Run(KeepUp, output, speed, logSeconds, lostPercent);

    [FactWith(Needs.Data)]
    public void An_overloaded_board_goes_on_staging_keeps_time_and_says_so() => CountedBuild.Run(Overload, output);

    [Fact]
    public void A_slow_board_sheds_raw_samples_before_anything_else() => CountedBuild.Run(Shed);

    [Fact]
    public void A_slow_board_is_abreast_again_soon_after_a_long_pause() => CountedBuild.Run(Recover);

    [Theory]
    [InlineData(50)]
    [InlineData(25)]
    public void Ten_hours_of_EEG_would_be_downloaded_within_ten_minutes(double speed) =>
        CountedBuild.Run(Download, output, speed);

    private static void KeepUp(ITestOutputHelper output, double speed, int logSeconds, double lostPercent)
    {
        Agreement same = new(), kept = new();
        long lost = 0, samples = 0, alerts = 0, expectedAlerts = 0;
        foreach (double[] eeg in Excerpts.Select(RealEeg.Microvolts))
        {
            using var board = new TimedBoard(speed, eeg);
            var client = new BoardClient(board);
            client.WriteSettings(new BoardSettings { [Setting.LogSeconds] = logSeconds });

            BoardNight night = board.Sleep();

            NightResult expected = Signals.Detect(eeg);
            same.Add(expected, night.Result);
            kept.Add(night.Result, AnalyzeKeptEeg(client, night));
            (lost, samples) = (lost + client.Refresh().LostSamples, samples + eeg.Length);
            alerts += night.Result.AlertTimesS.Count;
            expectedAlerts += expected.AlertTimesS.Count;
            Assert.InRange(client.Info.LostSamples - (board.Chip.Conversions - board.Wires.FramesRead), 0, 60);
            Assert.Equal(
                (eeg.Length, 1, BoardTroubles.None),
                (Frames.EndOf(board.Log), board.Wires.Starts, client.Info.Troubles));
        }

        output.WriteLine($"{100.0 * lost / samples:0.000} % lost; {same}, {100 * alerts / expectedAlerts} % of alerts");
        output.WriteLine($"From the kept EEG: {kept}");
        Assert.InRange(100.0 * lost / samples, 0.001, lostPercent);
        Assert.InRange((double)alerts / expectedAlerts, 0.88, 1.05);
        Assert.All([same, kept], one => Assert.True(
            Math.Min(one.SameStages, Math.Min(one.SameSpindles, one.SpindleF1)) >= 0.95, one.ToString()));
    }

    private static void Overload(ITestOutputHelper output)
    {
        Agreement same = new();
        long lost = 0, samples = 0;
        foreach (double[] eeg in Excerpts.Select(RealEeg.Microvolts))
        {
            using var board = new TimedBoard(15, eeg);

            BoardNight night = board.Sleep();

            same.Add(Signals.Detect(eeg), night.Result);
            (lost, samples) = (lost + TimedBoard.LostSamples(night.Result), samples + eeg.Length);
            Assert.InRange(night.Result.Epochs.Count(epoch => epoch.Stage != SleepStage.Unknown), 58, 60);
            Assert.Equal((double)eeg.Length / Sampling.RateHz, night.Result.DurationS, 0.2);
            Assert.Contains(night.Warnings, warning => warning.Contains("overloaded", StringComparison.Ordinal));
            Assert.Equal((1, BoardTroubles.Overloaded), (board.Wires.Starts, new BoardClient(board).Info.Troubles));
        }

        output.WriteLine($"{100.0 * lost / samples:0.0} % lost; {same}");
        Assert.InRange(same.SameStages, 0.75, 1);
    }

    private static void Shed()
    {
        using var board = new TimedBoard(30, [.. Signals.N2, .. Signals.N2]);
        var client = new BoardClient(board);
        client.WriteSettings(new BoardSettings { [Setting.Channels] = 4 });
        var watch = new BoardWatch(client, Signals.N2.Length);
        using var live = new LiveNight(watch.Setup);
        int raw = 0;
        live.SamplesAdded += (_, samples) => raw += samples.Length;

        watch.Run(live, CancellationToken.None);

        Agreement same = new();
        same.Add(Signals.Detect(Signals.N2), live.ToNight().Result);
        Assert.InRange(raw, 0.1 * Signals.N2.Length, 0.9 * Signals.N2.Length);
        Assert.InRange(client.Refresh().LostSamples, 0, 0.005 * Signals.N2.Length);
        Assert.InRange(same.SpindleF1, 0.9, 1);
        Assert.Contains(live.ToNight().Warnings, warning => warning.Contains("--no-raw", StringComparison.Ordinal));
    }

    private static void Recover()
    {
        using var board = new TimedBoard(25, Signals.N2);
        board.Firmware.StartNight();
        board.Run(20);

        board.Processor.Wait(45_000_000);
        NightResult night = board.Sleep().Result;

        Assert.Equal(180, night.DurationS);
        Assert.InRange(TimedBoard.LostSamples(night), 45 * Sampling.RateHz, 52 * Sampling.RateHz);
        Assert.Contains(night.AlertTimesS, timeS => timeS is > 72 and < 120);
    }

    private static void Download(ITestOutputHelper output, double speed)
    {
        double[] signal = Signals.Of(SleepStage.N2, 20);
        using var board = new TimedBoard(speed, signal);
        BoardNight night = board.Sleep();
        var client = new BoardClient(board);
        TimeSpan start = board.Elapsed;

        NightResult again = AnalyzeKeptEeg(client, night);

        double minutes = (board.Elapsed - start).TotalMinutes * 10 * 3600 / again.DurationS;
        output.WriteLine($"{minutes:0.0} minutes for ten hours");
        Assert.Equal(600, again.DurationS);
        Assert.InRange(minutes, 5, 10);
    }

    private static NightResult AnalyzeKeptEeg(BoardClient client, BoardNight night)
    {
        using var folder = new TempFolder();
        string path = new EegDownload(client).Fetch(1, night, folder.Root)!;
        return RecordingAnalyzer.Analyze(EegSignal.Open(path), ShippedModels.Model);
    }
}

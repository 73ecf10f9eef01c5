using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Recordings;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public sealed class EegDownloadTests : IDisposable
{
    private static readonly SimulatedBoardOptions Options = new() { EegMemory = TimeSpan.FromMinutes(15) };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(13, 150_000, 0)]
    [InlineData(35, -20_000, 0)]
    [InlineData(13, 0, 20_000)]
    public void The_file_holds_a_sine_at_its_size_and_true_time(double hz, double offsetUv, double clockErrorPpm)
    {
        double Sine(double timeS) => 20 * Math.Sin(2 * Math.PI * hz * timeS);
        double rateHz = Sampling.RateHz * (1 + (clockErrorPpm / 1e6));
        using var rig = new Rig(
            [.. Enumerable.Range(0, 400 * Sampling.RateHz).Select(i => offsetUv + Sine(i / rateHz))],
            Options with { ClockErrorPpm = clockErrorPpm });
        rig.Board.SleepAlone();

        EegSignal eeg = Download(rig.Connect())!;

        // The board's marks of time are whole milliseconds, which leaves a few degrees at the end of a retimed night.
        double[] samples = [.. eeg.Read().SelectMany(block => block.Samples.ToArray())];
        double errorUv = Math.Sqrt(
            Enumerable.Range(3000, 35_000).Average(i => Math.Pow(samples[i] - Sine(i / eeg.RateHz), 2)));
        Assert.Equal(100, eeg.RateHz);
        Assert.Equal(400 * Sampling.RateHz / rateHz, samples.Length / eeg.RateHz, 1.0);
        Assert.InRange(errorUv, 0, clockErrorPpm == 0 ? 1 : 1.5);
    }

    [Fact]
    public void Gaps_and_the_date_are_in_the_file_and_a_rail_is_over_within_seconds()
    {
        double[] signal = [.. Signals.N2.Select((uv, i) => i / Sampling.RateHz is >= 100 and < 110 ? 187_500 : uv)];
        using var rig = new Rig(signal, Options);
        rig.Connect();
        rig.Sleep(50).Board.Clock.Wait(2_000_000);
        NightResult night = rig.WakeUp();

        NightResult again = RecordingAnalyzer.Analyze(Download(rig.Connect())!, ShippedModels.Model);

        Assert.Equal(night.StartTime!.Value, again.StartTime!.Value, TimeSpan.FromMilliseconds(1));
        Assert.Equal(Assert.Single(night.Gaps).StartS, again.Gaps[0].StartS, 0.01);
        Assert.Equal(night.Gaps[0].EndS, again.Gaps[^1].EndS, 0.01);
        Assert.NotEmpty(After(night));
        Assert.Equal(After(night), After(again), (one, other) => Math.Abs(one - other) < 0.2);

        static IEnumerable<double> After(NightResult night) => night.Spindles.Select(s => s.StartS).Where(s => s > 130);
    }

    [Fact]
    public void Noise_a_pulled_cable_and_a_download_in_mid_night_change_nothing_in_the_file()
    {
        using Rig whole = new(Signals.N2, Options), troubled = new(Signals.N2, Options);
        whole.Connect();
        whole.Board.SleepAlone();
        byte[] expected = File.ReadAllBytes(Download(whole.Connect(), "whole")!.Recording.Path);
        troubled.Connect();

        Assert.InRange(Download(troubled.Sleep(70).Connect())!.Samples, 7000, 7200);
        troubled.Board.SleepAlone();
        Assert.Throws<IOException>(
            () => Download(new BoardClient(new FaultyLink(troubled.Link()) { UnplugAfterBytes = 6000 })));
        var noisy = new FaultyLink(troubled.Link(), faultsPerByte: 5e-4);
        byte[] resumed = File.ReadAllBytes(Download(new BoardClient(noisy))!.Recording.Path);

        // The header and the records' onsets hold the start, which the host's visit has set to the millisecond.
        Assert.Equal(Samples(expected), Samples(resumed));
        Assert.Equal(["eeg.edf", "night.esl"], Directory.GetFiles(_folder["out/night-0001"]).Select(Name).Order());

        static IEnumerable<byte> Samples(byte[] edf) =>
            edf[768..].Chunk((edf.Length - 768) / 180).SelectMany(r => r[..200]);
        static string Name(string path) => Path.GetFileName(path);
    }

    [Fact]
    public void A_finished_file_is_not_fetched_again_and_outlasts_the_boards_power()
    {
        using var rig = new Rig(Signals.N2, Options);
        rig.Board.SleepAlone();
        Download(rig.Connect());
        var counted = new FaultyLink(rig.Link());
        using var restarted = new Rig(rig.Storage, [Signals.N2], Options);

        Assert.Equal(18_000, Download(new BoardClient(counted))?.Samples);
        Assert.InRange(counted.Bytes, 0, 3000);
        Assert.Equal(18_000, Download(restarted.Connect())?.Samples);
        Assert.Null(Download(restarted.Connect(), "elsewhere"));
    }

    [Fact]
    public void New_nights_push_out_the_oldest_and_a_long_night_keeps_its_start()
    {
        using var rig = new Rig(Signals.Of(SleepStage.N2, 32), Options);
        long?[] HeldAfter(int seconds)
        {
            rig.Sleep(seconds).Board.Firmware.EndNight();
            BoardClient board = rig.Connect();
            return [.. new NightDownload(board).List().Select(night =>
                (long?)board.Channel.Ask(FrameType.ReadEeg, [night.Number, 0, 0])[0] / 1000 * 10)];
        }

        // The memory has three pages of five minutes. A night too short to be logged gives its page back.
        Assert.Equal([40], HeldAfter(45));
        Assert.Equal([40], HeldAfter(5));
        Assert.Equal([40, 400], HeldAfter(405));
        Assert.Equal([0, 400, 60], HeldAfter(65));
        Assert.Equal([0, 0, 0, 900], HeldAfter(950));
        Assert.Equal(90_000, Download(rig.Connect(), night: 3)?.Samples);
    }

    [Fact]
    public void A_board_without_the_memory_logs_as_before()
    {
        using Rig with = new(Signals.N2, Options), without = new(Signals.N2);

        Signals.AssertSameEvents(with.WakeUp(), without.WakeUp());
        Assert.Null(Download(without.Connect()));
    }

    // By the formula in docs/reference/protocol.md, worked out in Python.
    [Fact]
    public void The_steps_of_the_code_are_those_of_the_protocol() => Assert.Equal(
        [0, 1, 20, 22, 211, 2924, 5848, 47906816, 0, -47906816, -1],
        from code in (int[])[0, 1, 20, 21, 60, 113, 114, 127, 128, 129, 255] select EegCode.CreateSteps()[code]);

    private EegSignal? Download(BoardClient board, string folder = "out", int night = 0)
    {
        var logs = new NightDownload(board);
        StoredNight stored = logs.List()[night];
        string log = logs.Fetch(stored, _folder[folder]);
        string? path = new EegDownload(board).Fetch(stored.Number, NightLogFile.Read(log), Path.GetDirectoryName(log)!);
        return path is null ? null : EegSignal.Open(path);
    }
}

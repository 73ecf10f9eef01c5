using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

public class NightAloneTests
{
    [Fact]
    public void A_board_starts_by_itself_and_logs_what_the_detector_finds()
    {
        using var rig = new Rig(Signals.N2);

        BoardNight night = rig.Sleep(200).Logged();

        Signals.AssertSameEvents(Signals.Detect(Signals.N2), night.Result);
        Assert.Empty(night.Warnings);
        Assert.Empty(rig.Board.Chip.Violations);
    }

    [Fact]
    public void A_night_is_dated_by_any_host_since_power_up_and_else_not_at_all()
    {
        using var rig = new Rig(Signals.N2);
        Assert.Null(rig.WakeUp().StartTime);
        rig.Connect();

        DateTime bedtime = rig.Wait(600).Link().WallTime.LocalDateTime;
        rig.Board.SleepAlone();

        Assert.Equal(bedtime, rig.Logged(2).Result.StartTime!.Value, TimeSpan.FromSeconds(0.3));
    }

    [Fact]
    public void An_electrode_leaves_the_bias_loop_while_it_is_off()
    {
        using var rig = new Rig(Rig.Flashed(), [Signals.N2, Signals.N2, Signals.N2]);
        rig.Connect().WriteSettings(new BoardSettings { [Setting.Channels] = 3 });
        (int, int) Sensed() => (rig.Wait(2).Board.Chip.PeekRegister(0x0D), rig.Board.Chip.PeekRegister(0x0E));

        rig.Sleep(10).Board.Chip.Electrodes.IsOff[1] = true;
        Assert.Equal((0b101, 0b101), Sensed());
        rig.Board.Chip.Electrodes.IsOff[1] = false;
        Assert.Equal((0b111, 0b111), Sensed());

        Signals.AssertSameEvents(Signals.Detect(Signals.N2), rig.WakeUp());
        Assert.Empty(rig.Board.Chip.Violations);
    }

    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(6, 6, false)]
    [InlineData(6, 6, true)]
    public void The_detector_learns_of_its_own_lead_off_within_a_frame(int channels, int channel, bool isReference)
    {
        using var rig = new Rig(Rig.Flashed(), [.. Enumerable.Repeat(Signals.N2, channels)]);
        rig.Connect().WriteSettings(new BoardSettings { [Setting.Channels] = channels, [Setting.Channel] = channel });
        Device.Simulation.Electrodes electrodes = rig.Sleep(40.1).Board.Chip.Electrodes;

        (electrodes.IsOff[channel - 1], electrodes.IsReferenceOff) = (!isReference, isReference);
        rig.Wait(0.004);
        (electrodes.IsOff[channel - 1], electrodes.IsReferenceOff) = (false, false);

        Assert.Equal([1], rig.WakeUp().Epochs.Where(e => e.Faults.HasFlag(SignalFaults.LeadOff)).Select(e => e.Index));
    }

    [Fact]
    public void With_auto_start_off_it_waits_for_a_host()
    {
        using var configured = new Rig(Signals.N2);
        configured.Connect().WriteSettings(new BoardSettings { [Setting.AutoStart] = 0 });
        using Rig rig = Rig.On(configured.Storage);

        Assert.Null(rig.Sleep(5).Connect().Info.RunningNight);
    }

    [Fact]
    public void Without_a_model_it_says_so_and_starts_once_it_is_flashed()
    {
        using Rig rig = Rig.On(new MemoryStorage());
        BoardClient board = rig.Sleep(5).Connect();

        Assert.Contains("edgespindle flash", Assert.Throws<IOException>(() => new BoardWatch(board)).Message);
        board.Flash(ShippedModels.Image);

        Assert.Equal(1, board.Info.RunningNight);
    }

    [Fact]
    public void Without_a_converter_it_says_so_and_starts_once_there_is_one()
    {
        using var rig = new Rig(Signals.N2);
        rig.Board.Chip.IsAbsent = true;
        BoardClient board = rig.Sleep(5).Connect();

        Assert.Contains("ADS1299", Assert.Throws<IOException>(() => new BoardWatch(board)).Message);
        rig.Board.Chip.IsAbsent = false;

        Assert.Equal(1, rig.Wait(3).Connect().Info.RunningNight);
    }

    [Fact]
    public void A_power_up_shorter_than_an_epoch_leaves_no_log()
    {
        using var rig = new Rig(Signals.N2);
        BoardClient board = rig.Sleep(20).Connect();

        board.EndNight();

        Assert.Empty(new NightDownload(board).List());
    }

    [Fact]
    public void Fourteen_nights_of_nothing_but_N2_with_a_gap_in_every_epoch_fit_one_mebibyte()
    {
        const int Nights = 14, EpochsEach = 4, EpochsOfEightHours = 960;
        double[] signal = Signals.Of(SleepStage.N2, Nights * EpochsEach);
        var storage = new StrictStorage(Rig.Flashed());
        foreach (double[] night in signal.Chunk(EpochsEach * Sampling.EpochSamples))
        {
            using var powered = new Rig(storage, [night]);
            storage.OnAppend = () => powered.Board.Clock.Wait(12_000);
            powered.Board.SleepAlone();
        }

        using Rig rig = Rig.On(storage);
        BoardClient board = rig.Connect();

        Assert.Equal(Enumerable.Range(1, Nights), new NightDownload(board).List().Select(night => night.Number));
        Assert.All(
            Enumerable.Range(1, Nights), night => Assert.Equal(EpochsEach, rig.Logged(night).Result.Epochs.Count));

        // Each of these short nights has a header, two time marks and an end, which a long one has only once.
        const int OncePerNight = 26 + 9 + 9 + 5 + 10;
        int bytesPerEpoch = (board.Info.LogBytes - (Nights * OncePerNight)) / (Nights * EpochsEach);
        Assert.InRange(Nights * EpochsOfEightHours * (bytesPerEpoch + 2), 0, board.Info.LogCapacityBytes);
    }

    [Fact]
    public void Full_storage_is_reported_destroys_nothing_and_stops_only_the_log()
    {
        using var folder = new TempFolder();
        int nightBytes = BytesOfOneNight();
        var storage = new StrictStorage(
            Rig.Flashed(capacityBytes: Files.ReservedBytes + Frame.MaxBytes + (nightBytes * 3 / 2)));
        using Rig rig = Rig.On(storage);
        rig.Board.SleepAlone();
        byte[] first = storage.ReadAll(Files.Nights + 1);
        rig.Board.SleepAlone();
        BoardClient board = rig.Connect();
        var watch = new BoardWatch(board);
        using var third = new LiveNight(watch.Setup);

        watch.Run(third, CancellationToken.None);

        Assert.Equal(BoardTroubles.LogFull, board.Refresh().Troubles);
        Assert.Equal(first, storage.ReadAll(Files.Nights + 1));
        Assert.Contains("ran full", Assert.Single(rig.Logged(2).Warnings));
        Assert.InRange(rig.Logged(2).Result.Epochs.Count, 1, 5);
        Assert.Contains("download --erase", Assert.Single(third.ToNight().Warnings));
        Signals.AssertSameEvents(Signals.Detect(Signals.N2), third.ToNight().Result);

        board.Flash(Images.Variant(1));
        board.Flash(ShippedModels.Image);
        var download = new NightDownload(board);
        download.VerifyAndErase(download.List()[0], download.Fetch(download.List()[0], folder.Root));
        Assert.Equal(BoardTroubles.None, board.Refresh().Troubles);
        rig.Board.SleepAlone();
        Signals.AssertSameEvents(Signals.Detect(Signals.N2), rig.Logged(3).Result);

        static int BytesOfOneNight()
        {
            using var rig = new Rig(Signals.N2);
            return rig.Sleep(200).Storage.LengthOf(Files.Nights + 1);
        }
    }

    [Fact]
    public void Failing_storage_is_reported_and_keeps_the_model_and_the_night_going()
    {
        var storage = new StrictStorage(Rig.Flashed());
        using Rig rig = Rig.On(storage).Sleep(70);

        storage.IsFailing = true;
        BoardClient board = rig.Wait(70).Connect();

        Assert.Equal((BoardTroubles.LogFailed, 1), (board.Info.Troubles, board.Info.RunningNight));
        Assert.Equal(2, rig.Logged().Result.Epochs.Count);
        Assert.Contains("storage", Assert.Throws<IOException>(() => board.Flash(Images.Variant(1))).Message);
        Assert.Equal((ShippedModels.Model.Checksum, 2), (board.Refresh().Model?.Checksum, board.Info.RunningNight));
    }

    [Fact]
    public void A_host_that_stops_reading_never_blocks_detection()
    {
        using var rig = new Rig(Signals.N2);
        _ = new BoardWatch(rig.Connect());

        NightResult night = rig.WakeUp();

        Assert.Equal(0, rig.Board.ToHost.Room);
        Assert.Empty(night.Gaps);
        Signals.AssertSameEvents(Signals.Detect(Signals.N2), night);
    }

    [Theory]
    [InlineData(24, ReferenceWiring.Srb1)]
    [InlineData(4, ReferenceWiring.Srb1)]
    [InlineData(12, ReferenceWiring.Srb2)]
    public void A_derivation_at_any_gain_gives_the_detector_the_difference(int gain, ReferenceWiring wiring)
    {
        // Whole codes at the lower gain, so that nothing is lost to rounding.
        double step = Recordings.Codes.MicrovoltsPerCode(gain);
        double[] eeg = [.. Signals.N2.Select(uv => Math.Round(uv / step) * step)];
        double[] common = [.. eeg.Select((_, i) => Math.Round(40_000 * Math.Sin(i / 30.0)) * step)];
        using var rig = new Rig(Rig.Flashed(), [common, new double[eeg.Length], [.. eeg.Zip(common, (a, b) => a + b)]]);
        rig.Connect().WriteSettings(new BoardSettings
        {
            [Setting.Channels] = 3,
            [Setting.Channel] = 3,
            [Setting.MinusChannel] = 1,
            [Setting.Gain] = gain,
            [Setting.Wiring] = (int)wiring,
        });

        Signals.AssertSameEvents(Signals.Detect(eeg), rig.WakeUp());
    }
}

using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

public class CommandTests
{
    [Fact]
    public void Well_framed_nonsense_never_crashes_the_board_or_changes_its_model()
    {
        var random = new Random(1);
        int[] edges = [int.MinValue, -100, -99, -97, -1, 0, 0, 1, 1, 2, 3, 4, 240, 16_384, 16_385, int.MaxValue];
        using Rig rig = new Rig(
            new StrictStorage(Rig.Flashed()), [Signals.N2], new() { EegMemory = TimeSpan.FromMinutes(10) }).Sleep(40);
        byte[] slot = rig.Storage.ReadAll(Files.Model);
        for (int i = 0; i < 20_000; i++)
        {
            byte[] payload = random.Next(4) == 0
                ? random.Bytes(random.Next(256))
                : Frames.Words(random.GetItems(edges, random.Next(6)));
            rig.Board.FromHost.Put(Frames.Of(random.Next(18), i, payload));
            for (int waits = 0; waits < 12 && rig.Board.ToHost.Count == 0; waits++)
            {
                rig.Wait(0.004);
            }

            Assert.NotEqual(0, rig.Board.ToHost.Count);
            rig.Board.ToHost.Drop(rig.Board.ToHost.Count);
        }

        Assert.Equal(ShippedModels.Model.Checksum, rig.Connect().Info.Model?.Checksum);
        Assert.Equal(slot, rig.Storage.ReadAll(Files.Model));
        Assert.Empty(rig.Board.Chip.Violations);
    }

    [Fact]
    public void Noise_on_the_line_changes_nothing_in_a_night()
    {
        var random = new Random(2);
        using var rig = new Rig(Signals.N2);
        for (rig.Sleep(0); rig.Board.Firmware.IsAcquiring; rig.Wait(0.1))
        {
            rig.Board.FromHost.Put(random.Bytes(1152));
        }

        Signals.AssertSameEvents(Signals.Detect(Signals.N2), rig.Logged().Result);
        Assert.Equal(0, rig.Connect().Retries);
    }

    [Theory]
    [InlineData(DeviceModel.HeaderBytes, true, ImageFault.WrongShape)]
    [InlineData(6, true, ImageFault.WrongLength)]
    [InlineData(500, false, ImageFault.WrongChecksum)]
    public void An_unsound_image_is_refused_in_words_and_touches_neither_slot_nor_night(
        int offset, bool reseals, ImageFault fault)
    {
        byte[] image = ShippedModels.Image;
        image[offset]++;
        var storage = new StrictStorage(Rig.Flashed([Images.Variant(1), Images.Variant(2)]));
        using Rig rig = Rig.On(storage).Sleep(10);
        BoardClient board = rig.Connect();

        string message = Assert.Throws<InvalidDataException>(() => board.Flash(reseals ? Images.Sealed(image) : image))
            .Message;

        Assert.EndsWith(ModelImage.Describe(fault), message);
        Assert.Equal(0, storage.Changes);
        Assert.InRange(board.Refresh().NightLength.TotalSeconds, 9, 11);
        board.Flash(ShippedModels.Image);
        Assert.Equal(ShippedModels.Model.Checksum, board.Info.Model?.Checksum);
    }

    [Fact]
    public void A_new_model_ends_the_night_properly_and_starts_the_next()
    {
        using var rig = new Rig(Signals.N2);
        BoardClient board = rig.Sleep(100).Connect();

        board.Flash(Images.Variant(1));
        NightResult ended = rig.WakeUp();

        Signals.AssertSameEvents(Signals.Detect(Signals.N2[..(int)Math.Round(ended.DurationS * 250)]), ended);
        Assert.Equal(100, ended.DurationS, 0.1);
        Assert.Equal(ModelImage.Id(Images.Variant(1).Checksum()), rig.Logged(2).Result.ModelId);
    }

    [Fact]
    public void Flashing_the_model_in_use_again_keeps_the_one_to_roll_back_to()
    {
        using Rig rig = Rig.On(Rig.Flashed([Images.Variant(1), Images.Variant(2), Images.Variant(2)]));
        BoardClient board = rig.Connect();

        board.Rollback();

        Assert.Equal(Images.Variant(1).Checksum(), board.Info.Model?.Checksum);
        Assert.Equal(Images.Variant(2).Checksum(), board.Info.PreviousModel?.Checksum);
    }

    [Fact]
    public void A_night_that_is_running_or_unread_is_not_erased()
    {
        using var rig = new Rig(Signals.N2);
        BoardClient board = rig.Sleep(40).Connect();
        int length = rig.Storage.LengthOf(Files.Nights + 1);

        Assert.Throws<IOException>(() => board.Channel.Ask(FrameType.EraseNight, [1, length]));
        board.EndNight();
        Assert.Throws<IOException>(() => board.Channel.Ask(FrameType.EraseNight, [1, length]));

        Assert.Single(rig.Logged().Result.Epochs);
    }

    [Fact]
    public void Settings_that_the_converter_cannot_meet_are_refused()
    {
        using var rig = new Rig(Signals.N2, new SimulatedBoardOptions { Channels = 6 });
        BoardClient board = rig.Connect();

        Assert.Contains(
            "--channels",
            Assert.Throws<IOException>(() => board.WriteSettings(new() { [Setting.Channels] = 8 })).Message);
        Assert.Throws<IOException>(() => board.WriteSettings(new() { [Setting.Gain] = 0 }));

        Assert.Equal((Setting)BoardSettings.Count, board.ReadSettings().FirstDifference(new BoardSettings()));
    }
}

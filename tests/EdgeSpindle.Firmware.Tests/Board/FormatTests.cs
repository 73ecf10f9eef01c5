using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

/// <summary>
/// The golden files were packed by the layouts of docs/reference/protocol.md with zlib's CRC, not by this code.
/// </summary>
public class FormatTests
{
    private static readonly int[] GoldenSettings = [4, 2, 3, 12, 1, 0, 1, 12, 2500, 70, 20, 0, 0];

    [Fact]
    public void A_blank_board_holds_the_golden_conversation()
    {
        using Rig rig = Rig.On(new MemoryStorage());
        using var link = rig.Link();
        byte[] buffer = new byte[Frame.MaxBytes];
        string[] lines = [.. File.ReadLines(Golden("wire-v1.txt")).Where(line => line is ['>' or '<', ..])];

        Assert.NotEmpty(lines);
        foreach (string[] exchange in lines.Chunk(2))
        {
            link.Write(Convert.FromHexString(exchange[0][2..]));

            Assert.Equal(
                exchange[1][2..], Convert.ToHexStringLower(buffer, 0, link.Read(buffer, TimeSpan.FromSeconds(1))));
        }
    }

    [Fact]
    public void Settings_are_stored_as_the_golden_file()
    {
        using Rig rig = Rig.On(new MemoryStorage());
        var settings = new BoardSettings();
        settings.Read(Frames.Words(GoldenSettings), 0, BoardSettings.Bytes);

        rig.Connect().WriteSettings(settings);

        Assert.Equal(File.ReadAllBytes(Golden("settings-v1.esb")), rig.Storage.ReadAll(Files.Settings));
    }

    [Fact]
    public void The_golden_settings_are_in_force_after_power_up()
    {
        var storage = new MemoryStorage();
        storage.Replace(Files.Settings, File.ReadAllBytes(Golden("settings-v1.esb")));
        using Rig rig = Rig.On(storage);

        BoardSettings settings = rig.Connect().ReadSettings();

        Assert.Equal(GoldenSettings, Enum.GetValues<Setting>()[..BoardSettings.Count].Select(one => settings[one]));
        Assert.Equal(BoardSettings.Count, settings.NeededCount);
    }

    [Fact]
    public void Settings_of_an_older_firmware_are_completed_by_the_defaults()
    {
        var storage = new MemoryStorage();
        storage.Replace(Files.Settings, Slot(1, Frames.Words(4, 2)));
        using Rig rig = Rig.On(storage);

        BoardSettings settings = rig.Connect().ReadSettings();

        Assert.Equal((4, 2, 24), (settings[Setting.Channels], settings[Setting.Channel], settings[Setting.Gain]));
    }

    [Fact]
    public void A_later_setting_is_stored_last_and_outlasts_a_host_that_does_not_know_it()
    {
        using Rig rig = Rig.On(new MemoryStorage());
        BoardClient board = rig.Connect();
        board.WriteSettings(new BoardSettings { [Setting.LogSeconds] = 600 });

        board.Channel.Ask(FrameType.WriteSettings, GoldenSettings);

        Assert.Equal(Slot(2, Frames.Words([.. GoldenSettings, 600])), rig.Storage.ReadAll(Files.Settings + 1));
    }

    [Fact]
    public void A_model_slot_is_the_same_header_and_the_image() =>
        Assert.Equal(Slot(1, ShippedModels.Image), Rig.Flashed().ReadAll(Files.Model));

    [Fact]
    public void The_newer_slot_wins_when_the_generation_wraps()
    {
        var storage = new MemoryStorage();
        storage.Replace(Files.Model, Slot(int.MaxValue - 1, Images.Variant(1)));
        for (int variant = 2; variant <= 5; variant++)
        {
            using (Rig before = Rig.On(storage))
            {
                before.Connect().Flash(Images.Variant(variant));
            }

            using Rig after = Rig.On(storage);
            Assert.Equal(Images.Variant(variant).Checksum(), after.Connect().Info.Model?.Checksum);
        }
    }

    [Fact]
    public void A_slot_with_a_right_checksum_and_an_unsound_model_gives_way_to_the_other()
    {
        byte[] unsound = ShippedModels.Image;
        unsound[DeviceModel.HeaderBytes]++;
        MemoryStorage storage = Rig.Flashed();
        storage.Replace(Files.Model + 1, Slot(2, Images.Sealed(unsound)));
        using Rig rig = Rig.On(storage);

        BoardInfo info = rig.Connect().Info;

        Assert.Equal(ShippedModels.Model.Checksum, info.Model?.Checksum);
        Assert.Null(info.PreviousModel);
    }

    private static string Golden(string name) => Repository.File($"tests/EdgeSpindle.Firmware.Tests/Golden/{name}");

    private static byte[] Slot(int generation, byte[] value)
    {
        byte[] header = [.. "EST\x1A"u8, .. Frames.Words(1, generation, value.Length)];
        int checksum = Crc32.Append(0, [.. header, .. value], 0, header.Length + value.Length);
        return [.. header, .. Frames.Words(checksum), .. value];
    }
}

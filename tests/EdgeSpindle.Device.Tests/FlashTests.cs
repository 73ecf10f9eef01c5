using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public class FlashTests
{
    private static readonly byte[] Image = Images.Variant(1);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Flashing_completes_over_a_noisy_line_that_is_unplugged_midway(int seed)
    {
        using var rig = new Rig(Signals.Of(Core.SleepStage.N2, 10));
        var cut = new BoardClient(new FaultyLink(rig.Sleep(1).Link(), 0.002, seed) { UnplugAfterBytes = Image.Length });

        Assert.Throws<IOException>(() => cut.Flash(Image));
        var board = new BoardClient(new FaultyLink(rig.Link(), 0.002, -seed));
        Assert.Equal((ShippedModels.Model.Checksum, 1), (board.Info.Model?.Checksum, board.Info.RunningNight));
        board.Flash(Image);

        Assert.True(board.Retries > 0);
        Assert.Equal(Image, rig.Storage.ReadAll(Files.Model + 1)[^Image.Length..]);
        Assert.Equal(Image.Checksum(), board.Info.Model?.Checksum);
    }

    [Fact]
    public void An_interrupted_upload_goes_on_where_it_stopped()
    {
        using var rig = new Rig(Signals.N2);
        var cut = new BoardClient(new FaultyLink(rig.Link()) { UnplugAfterBytes = Image.Length });
        Assert.Throws<IOException>(() => cut.Flash(Image));
        var link = new FaultyLink(rig.Link());

        new BoardClient(link).Flash(Image);

        Assert.InRange(link.Bytes, 1, Image.Length / 3);
    }

    [Fact]
    public void A_board_that_knows_only_version_1_gets_the_same_classifiers_as_that()
    {
        int[] hello = [0, 240, .. new int[15]];
        List<byte> held = [];
        var link = new ScriptedLink((type, payload) =>
        {
            held = type == FrameType.BeginModel ? [] : [.. held, .. type == FrameType.ModelChunk ? payload[4..] : []];
            return type switch
            {
                FrameType.Hello => hello,
                FrameType.CommitModel => [0, held[4] == 1 ? 0 : (int)Core.ImageFault.UnknownVersion],
                _ => [0, held.Count],
            };
        });

        new BoardClient(link).Flash(ShippedModels.Image);

        Core.DeviceModel older = ModelImage.Load([.. held], "What the board holds");
        Assert.Equal((2, 1), (ShippedModels.Model.Version, older.Version));
        Assert.Equal(ShippedModels.Model.Stages.Parameters, older.Stages.Parameters);
    }

    [Fact]
    public void Every_command_may_arrive_twice()
    {
        using var rig = new Rig(Signals.N2);
        int reads = 0;
        var board = new BoardClient(new FaultyLink(rig.Link()) { LosesRead = () => reads++ % 2 == 0 });

        board.Flash(Image);
        board.Rollback();
        board.WriteSettings(new BoardSettings { [Setting.Gain] = 12 });

        Assert.InRange(board.Retries, Image.Length / board.Info.ChunkBytes, int.MaxValue);
        Assert.Equal(
            (ShippedModels.Model.Checksum, Image.Checksum()),
            (board.Info.Model?.Checksum, board.Info.PreviousModel?.Checksum));
        Assert.Equal(12, board.ReadSettings()[Setting.Gain]);
    }

    [Fact]
    public void Chunks_are_as_large_as_the_board_says()
    {
        var link = new ScriptedLink((type, payload) => type switch
        {
            FrameType.Hello => [0, 32, .. new int[12]],
            FrameType.ModelChunk => [0, BitConverter.ToInt32(payload) + payload.Length - 4],
            _ => [0, 0],
        });

        new BoardClient(link).Flash(Image);

        byte[][] chunks = [.. link.Commands.Where(c => c.Type == FrameType.ModelChunk).Select(c => c.Payload[4..])];
        Assert.Equal(Image.Chunk(32), chunks);
    }

    [Fact]
    public void An_upload_that_makes_no_progress_ends_in_words()
    {
        var board = new BoardClient(new ScriptedLink((_, _) => new int[14]));

        Assert.Contains("does not take the image", Assert.Throws<IOException>(() => board.Flash(Image)).Message);
    }

    [Fact]
    public void A_rollback_without_an_earlier_model_is_refused()
    {
        using var rig = new Rig(Signals.N2);

        Assert.Contains("no earlier model", Assert.Throws<IOException>(rig.Connect().Rollback).Message);
    }
}

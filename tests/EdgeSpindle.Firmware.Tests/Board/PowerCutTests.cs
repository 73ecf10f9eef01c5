using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

public class PowerCutTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_cut_during_flashing_leaves_the_old_model_or_the_new(int earlierModels)
    {
        byte[][] earlier = [.. Enumerable.Range(1, earlierModels).Select(Images.Variant)];
        byte[] next = Images.Variant(9);
        HashSet<int?> booted = [];

        CutEverywhere(() => Rig.Flashed(earlier), rig => rig.Connect().Flash(next), (rig, _) =>
        {
            BoardClient board = rig.Connect();
            booted.Add(board.Info.Model?.Checksum);
            board.Flash(next);
            using Rig again = Rig.On(rig.Storage);
            Assert.Equal(next.Checksum(), again.Connect().Info.Model?.Checksum);
        });

        Assert.Equal([earlier.LastOrDefault()?.Checksum(), next.Checksum()], booted);
    }

    [Fact]
    public void A_cut_during_a_rollback_leaves_one_of_the_two_models()
    {
        byte[][] images = [Images.Variant(1), Images.Variant(2)];
        HashSet<int?> booted = [];

        CutEverywhere(
            () => Rig.Flashed(images),
            rig => rig.Connect().Rollback(),
            (rig, _) => booted.Add(rig.Connect().Info.Model?.Checksum));

        Assert.Equal([images[0].Checksum(), images[1].Checksum()], booted);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_cut_during_configuring_leaves_the_old_settings_or_the_new(int earlierWrites)
    {
        HashSet<(int, int)> booted = [];

        CutEverywhere(Configured, rig => rig.Connect().WriteSettings(Settings(7)), (rig, _) =>
        {
            BoardSettings settings = rig.Connect().ReadSettings();
            booted.Add((settings[Setting.Channels], settings[Setting.AlertRefractoryMs]));
        });

        Assert.Equal([(1 + earlierWrites, earlierWrites), (8, 7)], booted);

        static BoardSettings Settings(int n) => new() { [Setting.Channels] = 1 + n, [Setting.AlertRefractoryMs] = n };

        MemoryStorage Configured()
        {
            using Rig rig = Rig.On(new MemoryStorage());
            Enumerable.Range(1, earlierWrites).ToList().ForEach(n => rig.Connect().WriteSettings(Settings(n)));
            return (MemoryStorage)rig.Storage;
        }
    }

    [Fact]
    public void A_cut_during_a_night_keeps_every_epoch_written_before_and_the_next_night_is_whole()
    {
        NightResult whole = Signals.Detect(Signals.N2);

        CutEverywhere(() => Rig.Flashed(), rig => rig.Board.SleepAlone(), (rig, changes) =>
        {
            // Each change is an epoch, and the first has the header too.
            BoardNight cut = rig.Logged();
            Assert.InRange(cut.Result.Epochs.Count, Math.Min(changes, whole.Epochs.Count), changes + 1);
            Assert.Equal(whole.Epochs.Take(cut.Result.Epochs.Count), cut.Result.Epochs);
            Assert.Equal(whole.Spindles.Take(cut.Result.Spindles.Count), cut.Result.Spindles);
            Assert.Equal(
                whole.AlertTimesS.Where(timeS => timeS < cut.Result.Epochs.Count * Sampling.EpochSeconds),
                cut.Result.AlertTimesS.Where(timeS => timeS < cut.Result.Epochs.Count * Sampling.EpochSeconds));
            Assert.True(changes == 0 || cut.Warnings.Count == 0);

            byte[] log = rig.Storage.ReadAll(Files.Nights + 1);
            rig.Board.SleepAlone();
            Assert.Equal(log, rig.Storage.ReadAll(Files.Nights + 1));
            Signals.AssertSameEvents(whole, rig.Logged(2).Result);
        });
    }

    [Fact]
    public void A_cut_during_erasing_leaves_the_night_whole_or_gone_and_its_number_used()
    {
        HashSet<int> lengths = [];
        int length = WithNight().LengthOf(Files.Nights + 1);

        CutEverywhere(WithNight, rig => rig.Connect().Channel.Ask(FrameType.EraseNight, [1, length]), (rig, _) =>
        {
            lengths.Add(rig.Storage.LengthOf(Files.Nights + 1));
            Assert.Equal(2, rig.Sleep(1).Connect().Info.RunningNight);
        });

        Assert.Equal([length, 0], lengths);

        static MemoryStorage WithNight()
        {
            using Rig rig = Rig.On(Rig.Flashed()).Sleep(35);
            return (MemoryStorage)rig.Storage;
        }
    }

    /// <summary>
    /// Cuts the power at each change to storage in turn, in every way, and checks the board that boots.
    /// </summary>
    private static void CutEverywhere(Func<MemoryStorage> prepare, Action<Rig> act, Action<Rig, int> check)
    {
        var uncut = new StrictStorage(prepare());
        using (Rig rig = Rig.On(uncut))
        {
            act(rig);
        }

        Assert.True(uncut.Changes >= 3);
        for (int change = 0; change < uncut.Changes; change++)
        {
            foreach (Tear tear in Enum.GetValues<Tear>())
            {
                MemoryStorage medium = prepare();
                using (Rig rig = Rig.On(new StrictStorage(medium) { CutAtChange = change, Tear = tear }))
                {
                    Assert.Throws<PowerCutException>(() => act(rig));
                }

                using Rig booted = Rig.On(new StrictStorage(medium));
                check(booted, change);
            }
        }
    }
}

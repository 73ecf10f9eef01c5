using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Firmware.Tests.Board;

public class JournalTests
{
    private const int FirstLog = Files.Nights + 1;
    private static readonly NightResult Whole = Signals.Detect(Signals.N2);

    private readonly Slots _journal = new();
    private readonly MemoryStorage _storage = Rig.Flashed();

    [Fact]
    public void A_finished_log_is_the_same_as_without_a_journal_in_fewer_appends()
    {
        var counted = new StrictStorage(_storage);
        using Rig journaled = PowerUp(counted), plain = new(Signals.N2);

        Assert.Equal(plain.Sleep(200).Storage.ReadAll(FirstLog), journaled.Sleep(200).Storage.ReadAll(FirstLog));
        Assert.Equal(3, counted.Changes);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(5)]
    public void A_power_cut_keeps_every_finished_epoch_once_however_often_the_board_boots(int epochs)
    {
        PowerUp().Sleep((30 * epochs) + 2).Dispose();

        PowerUp().Dispose();
        using Rig booted = PowerUp();

        Assert.Equal(Whole.Epochs.Take(epochs), booted.Logged().Result.Epochs);
        Assert.Equal(
            Whole.AlertTimesS.Where(timeS => timeS < 30 * epochs),
            booted.Logged().Result.AlertTimesS.Where(timeS => timeS < 30 * epochs));
        Assert.Empty(booted.Logged().Warnings);
    }

    [Fact]
    public void Stale_slots_join_neither_the_next_night_nor_an_erased_one()
    {
        PowerUp().Sleep(125).Dispose();
        PowerUp().Sleep(65).Dispose();
        using (Rig rig = PowerUp())
        {
            Assert.Equal((4, 2), (rig.Logged(1).Result.Epochs.Count, rig.Logged(2).Result.Epochs.Count));
            rig.Connect().Channel.Ask(FrameType.EraseNight, [2, _storage.LengthOf(FirstLog + 1)]);
        }

        using Rig booted = PowerUp();

        Assert.Equal([1], new NightDownload(booted.Connect()).List().Select(night => night.Number));
    }

    [Fact]
    public void A_failing_journal_leaves_the_log_to_its_file()
    {
        _journal.IsFailing = true;
        using Rig rig = PowerUp().Sleep(95);

        Assert.Equal(Whole.Epochs.Take(3), rig.Logged().Result.Epochs);
        Assert.Equal(BoardTroubles.None, rig.Connect().Info.Troubles);
    }

    [Fact]
    public void A_host_downloads_a_running_night_up_to_its_last_epoch()
    {
        using var folder = new TempFolder();
        using Rig rig = PowerUp().Sleep(95);
        var download = new NightDownload(rig.Connect());

        BoardNight part = NightLogFile.Read(download.Fetch(download.List()[0], folder.Root));

        Assert.Equal(Whole.Epochs.Take(3), part.Result.Epochs);
        Signals.AssertSameEvents(Whole, rig.WakeUp());
    }

    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 4)]
    public void With_rare_writes_a_power_cut_costs_their_interval_and_a_proper_end_nothing(bool ends, int epochs)
    {
        using (Rig rig = PowerUp())
        {
            rig.Connect().WriteSettings(new BoardSettings { [Setting.LogSeconds] = 2 * Sampling.EpochSeconds });
            rig.Sleep(125);
            if (ends)
            {
                rig.Board.Firmware.EndNight();
            }
        }

        using Rig booted = PowerUp();

        Assert.Equal(Whole.Epochs.Take(epochs), booted.Logged().Result.Epochs);
    }

    private Rig PowerUp(IStorage? storage = null) =>
        new(storage ?? _storage, [Signals.N2], new SimulatedBoardOptions { Journal = _journal });

    private sealed class Slots : IJournal
    {
        private readonly byte[][] _slots = [[], [], []];

        public bool IsFailing { get; set; }

        public int SlotBytes => 512;

        int IJournal.Slots => _slots.Length;

        public bool TryWrite(int slot, byte[] bytes, int count)
        {
            _slots[slot] = IsFailing ? [] : bytes[..count];
            return !IsFailing;
        }

        public int Read(int slot, byte[] buffer)
        {
            _slots[slot].CopyTo(buffer, 0);
            return _slots[slot].Length;
        }
    }
}

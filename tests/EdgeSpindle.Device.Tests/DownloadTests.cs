using EdgeSpindle.Core;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public sealed class DownloadTests : IDisposable
{
    private static readonly byte[] Log = LogOf(Signals.Of(SleepStage.N2, 50));
    private readonly TempFolder _folder = new();
    private readonly Rig _rig = Holding(Log);

    private StoredNight Night { get; } = new(1, Log.Length);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_download_completes_over_a_noisy_line_that_is_unplugged_midway(int seed)
    {
        var cut = Over(new FaultyLink(_rig.Link(), 0.002, seed) { UnplugAfterBytes = Log.Length });

        Assert.Throws<IOException>(() => cut.Fetch(Night, _folder.Root));
        Assert.Empty(Directory.GetFiles(_folder.Root, NightDownload.LogName, SearchOption.AllDirectories));
        NightDownload download = Over(new FaultyLink(_rig.Link(), 0.002, -seed));
        string path = download.Fetch(Assert.Single(download.List()), _folder.Root);
        Assert.Equal([Night], download.List());
        download.VerifyAndErase(Night, path);

        Assert.Equal(
            Log, File.ReadAllBytes(Assert.Single(Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories))));
        Assert.Empty(download.List());
    }

    [Fact]
    public void An_interrupted_download_fetches_only_the_rest()
    {
        Assert.Throws<IOException>(
            () => Over(new FaultyLink(_rig.Link()) { UnplugAfterBytes = Log.Length }).Fetch(Night, _folder.Root));
        var link = new FaultyLink(_rig.Link());

        Assert.Equal(Log, File.ReadAllBytes(Over(link).Fetch(Night, _folder.Root)));
        Assert.InRange(link.Bytes, 1, Log.Length * 3 / 4);
    }

    [Fact]
    public void A_night_is_not_erased_if_the_copy_differs()
    {
        NightDownload download = Over(_rig.Link());
        string path = download.Fetch(Night, _folder.Root);
        byte[] damaged = [.. Log];
        damaged[Log.Length / 2] ^= 1;
        File.WriteAllBytes(path, damaged);

        Assert.Contains("is kept", Assert.Throws<IOException>(() => download.VerifyAndErase(Night, path)).Message);
        Assert.Equal([Night], download.List());
    }

    [Fact]
    public void Another_boards_night_of_the_same_number_gets_a_folder_of_its_own()
    {
        byte[] otherLog = LogOf(Signals.Of(SleepStage.N3, 2));
        using Rig other = Holding(otherLog);

        string first = Over(other.Link()).Fetch(new StoredNight(1, otherLog.Length), _folder.Root);
        string second = Over(_rig.Link()).Fetch(Night, _folder.Root);

        Assert.Equal(otherLog, File.ReadAllBytes(first));
        Assert.Equal(Log, File.ReadAllBytes(second));
        Assert.Equal(second, Over(_rig.Link()).Fetch(Night, _folder.Root));
    }

    [Fact]
    public void A_running_night_is_fetched_as_far_as_it_goes_and_completed_later()
    {
        using var rig = new Rig(Signals.N2);
        NightDownload download = Over(rig.Sleep(70).Link());

        string path = download.Fetch(download.List()[0], _folder.Root);
        Assert.Equal(2, NightLogFile.Read(path).Result.Epochs.Count);
        rig.WakeUp();

        Assert.Equal(path, download.Fetch(download.List()[0], _folder.Root));
        Signals.AssertSameEvents(Signals.Detect(Signals.N2), NightLogFile.Read(path).Result);
    }

    public void Dispose()
    {
        _rig.Dispose();
        _folder.Dispose();
    }

    private static NightDownload Over(IBoardLink link) => new(new BoardClient(link));

    private static byte[] LogOf(double[] signal)
    {
        using var rig = new Rig(signal);
        rig.Board.SleepAlone();
        return rig.Storage.ReadAll(Files.Nights + 1);
    }

    private static Rig Holding(byte[] log)
    {
        var storage = new Hosting.MemoryStorage();
        storage.Replace(Files.Nights + 1, log);
        return Rig.On(new StrictStorage(storage));
    }
}

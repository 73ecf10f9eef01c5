using System.Globalization;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Release.Tests.Wire;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Release.Tests.Stored;

/// <summary>Today's firmware on the files of a released board. What that board last said is what is expected.</summary>
public class BoardStorageTests
{
    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void Both_models_and_the_settings_survive_an_update(string version)
    {
        using Rig rig = Rig.On(StorageOf(version));
        using BoardClient board = rig.Connect();
        int[] hello = Last(version, FrameType.Hello).Reply.Words[1..];
        int[] settings = Last(version, FrameType.ReadSettings).Reply.Words[1..];

        Assert.Equal(hello[(int)InfoWord.ModelChecksum], board.Info.Model?.Checksum);
        Assert.Equal(settings, settings.Select((_, i) => board.ReadSettings()[(Setting)i]));
        board.Rollback();
        Assert.Equal(hello[(int)InfoWord.PreviousModelChecksum], board.Info.Model?.Checksum);
    }

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void A_logged_night_is_downloaded_whole(string version)
    {
        using Rig rig = Rig.On(StorageOf(version));
        using var folder = new TempFolder();
        var download = new NightDownload(rig.Connect());
        StoredNight stored = download.List()[0];
        Exchange watch = Exchanges(version).First(
            one => one.Command.Type == FrameType.Watch && one.Reply.Words is [0, _, int n, ..] && n == stored.Number);
        EventKind[] kinds = [.. ReleasedEvents.In(watch.Streamed).Select(record => record.Kind)];

        (NightResult night, IReadOnlyList<string> warnings, _) = NightLogFile.Read(download.Fetch(stored, folder.Root));

        Assert.Empty(warnings);
        Assert.NotEmpty(night.Spindles);
        Assert.Equal(
            new[] { EventKind.Alert, EventKind.Spindle, EventKind.Epoch, EventKind.Gap }
                .Select(kind => kinds.Count(one => one == kind)),
            [night.AlertTimesS.Count, night.Spindles.Count, night.Epochs.Count, night.Gaps.Count]);
    }

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void The_number_of_an_erased_night_is_not_used_again(string version)
    {
        using Rig rig = Rig.On(StorageOf(version, below: Files.Nights)).Sleep(1);
        Exchange erased = Exchanges(version).Last(
            one => one.Command.Type == FrameType.EraseNight && one.Reply.Words[0] == 0);

        Assert.Equal(erased.Command.Words[0] + 1, rig.Connect().Info.RunningNight);
    }

    private static IEnumerable<Exchange> Exchanges(string version) =>
        Scene.Of(version).SelectMany(scene => scene.Exchanges);

    private static Exchange Last(string version, FrameType type) =>
        Exchanges(version).Last(one => one.Command.Type == type && one.Reply.Words[0] == 0);

    private static MemoryStorage StorageOf(string version, int below = int.MaxValue)
    {
        var storage = new MemoryStorage();
        foreach (string path in Directory.GetFiles(Releases.File(version, Releases.Storage)))
        {
            int file = int.Parse(Path.GetFileNameWithoutExtension(path), CultureInfo.InvariantCulture);
            if (file < below)
            {
                storage.Replace(file, File.ReadAllBytes(path));
            }
        }

        return storage;
    }
}

using EdgeSpindle.Release.Tests.CommandLine;

namespace EdgeSpindle.Release.Tests.Stored;

public class GoldenFileTests
{
    [Fact]
    public void No_released_golden_file_has_changed_or_gone() => Promises.AssertNone(
        from pin in GoldenFiles.Pinned
        let path = Repository.File(pin.Key)
        where !File.Exists(path) || GoldenFiles.Digest(path) != pin.Value
        select $"{pin.Key} is released. Restore it, and give a changed format a new version and a new file.");

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void The_record_of_a_release_is_pinned(string version) => Promises.AssertNone(
        OutputFacts.FilesIn(Releases.File(version, "")).Select(path => OutputFacts.Name(path, Repository.Root))
            .Except(GoldenFiles.Pinned.Keys));
}

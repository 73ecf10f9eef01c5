namespace EdgeSpindle.Release.Tests.Api;

public class ApiTests
{
    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void A_released_type_keeps_its_shape_and_demands_no_new_member(string version) => Promises.AssertNone(
        Promises.Broken(Releases.Lines(version, Releases.Types), [.. TypeShapes.Of(Tool.Today.Folder)]));
}

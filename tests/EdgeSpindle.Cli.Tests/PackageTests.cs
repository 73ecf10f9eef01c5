using System.Xml.Linq;

namespace EdgeSpindle.Cli.Tests;

public class PackageTests
{
    // A library's package names each referenced project as a package, whether or not that one is ever packed.
    [Theory]
    [InlineData("shared/EdgeSpindle.Core/EdgeSpindle.Core.csproj")]
    [InlineData("host/EdgeSpindle.Recordings/EdgeSpindle.Recordings.csproj")]
    [InlineData("host/EdgeSpindle.Device/EdgeSpindle.Device.csproj")]
    public void A_library_and_every_project_that_it_needs_is_packed(string project) =>
        AssertPacked(Repository.File(project));

    private static void AssertPacked(string path)
    {
        XDocument project = XDocument.Load(path);
        Assert.True(project.Descendants("IsPackable").Any(flag => flag.Value == "true"), $"{path} is not packable.");
        foreach (XElement reference in project.Descendants("ProjectReference"))
        {
            AssertPacked(Path.GetFullPath(reference.Attribute("Include")!.Value, Path.GetDirectoryName(path)!));
        }
    }
}

using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;

namespace EdgeSpindle.Nano.Tests.Boards;

public sealed partial class Esp32ProjectTests
{
    private static readonly string Folder = Repository.File("firmware/boards/Esp32S3");
    private static readonly string Project = Path.Combine(Folder, "EdgeSpindle.Esp32S3.nfproj");

    [Fact]
    public void The_project_lists_every_device_source()
    {
        string[] roots = ["../../../shared/EdgeSpindle.Core", "../../EdgeSpindle.Firmware", "../Adapters", "."];
        IEnumerable<string> items = roots.SelectMany(root => Sources(Path.GetFullPath(root, Folder)));

        Generated.AssertCurrent(Project, CompileItems().Replace(File.ReadAllText(Project), _ => string.Concat(items)));
    }

    [Fact]
    public void Each_package_is_referenced_at_its_version_and_mscorlib_is_the_one_that_every_build_checks()
    {
        using ModuleDefinition mscorlib = NanoBuild.Read("mscorlib");
        string[] packages =
        [
            .. XDocument.Load(Path.Combine(Folder, "packages.config")).Descendants("package")
                .Select(package => $"{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}"),
        ];

        Assert.Equal(
            packages,
            XDocument.Load(Project).Descendants().Where(element => element.Name.LocalName == "HintPath")
                .Select(hint => hint.Value.Split('\\')[1]));
        Assert.Contains($"nanoFramework.CoreLibrary.{mscorlib.Assembly.Name.Version.ToString(3)}", packages);
    }

    private static IEnumerable<string> Sources(string root) => Directory
        .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
        .Where(path => Path.GetRelativePath(root, path).Split('/', '\\')[0] is not ("obj" or "packages" or "Desktop"))
        .Select(path => Path.GetRelativePath(Folder, path).Replace('/', '\\'))
        .Order(StringComparer.Ordinal)
        .Select(path => $"    <Compile Include=\"{path}\" />\n");

    [GeneratedRegex(@"(?:    <Compile .*\n)+")]
    private static partial Regex CompileItems();
}

using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace EdgeSpindle.Release.Tests.Sources;

public partial class LayeringTests
{
    [Theory]
    [InlineData("firmware")]
    [InlineData("shared")]
    public void No_project_of_the_device_reaches_into_the_host(string folder)
    {
        string[] projects =
        [
            .. new[] { "*.*proj", "*.props", "*.targets" }
                .SelectMany(pattern => SourceFiles.Under(Repository.File(folder), pattern)),
        ];

        Assert.NotEmpty(projects);
        Promises.AssertNone(
            from project in projects
            from element in XDocument.Load(project).Descendants()
            from text in element.Attributes().Select(one => one.Value).Append(element.HasElements ? "" : element.Value)
            where Outside().IsMatch(text)
            select $"{project} names {text}");
    }

    // A project under tests may reference the host in its turn.
    [GeneratedRegex(@"[\\/)](host|tests)[\\/]", RegexOptions.IgnoreCase)]
    private static partial Regex Outside();
}

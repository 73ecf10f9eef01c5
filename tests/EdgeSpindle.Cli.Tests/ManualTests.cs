using System.Text.RegularExpressions;

namespace EdgeSpindle.Cli.Tests;

public class ManualTests
{
    private static readonly string[] Generated = ["bin", "obj", "out", "artifacts", "packages", "TestResults"];

    [Fact]
    public void Every_relative_link_and_anchor_resolves()
    {
        var links = Pages(Repository.Root).SelectMany(page => Links(page).Select(link => (page, link))).ToList();

        string[] broken = [.. links.Where(each => !Resolves(each.page, each.link))
            .Select(each => $"{Path.GetRelativePath(Repository.Root, each.page)}: {each.link}")];

        Assert.NotEmpty(links);
        Assert.True(broken.Length == 0, $"These links lead nowhere:\n{string.Join('\n', broken)}");
    }

    private static IEnumerable<string> Pages(string folder) => Directory.EnumerateDirectories(folder)
        .Where(child => Path.GetFileName(child) is var name && !name.StartsWith('.') && !Generated.Contains(name))
        .SelectMany(Pages)
        .Concat(Directory.EnumerateFiles(folder, "*.md"));

    private static string WithoutFences(string page) =>
        Regex.Replace(File.ReadAllText(page), @"^ *```.*?^ *```", "", RegexOptions.Multiline | RegexOptions.Singleline);

    private static IEnumerable<string> Links(string page) =>
        Regex.Matches(WithoutFences(page), """`[^`]*`|(?:\]\(|\b(?:src|href)=")(?<link>[^)"\s]+)""")
            .Select(match => match.Groups["link"].Value)
            .Where(link => link != "" && !link.Contains(':'));

    private static bool Resolves(string page, string link)
    {
        string[] parts = link.Split('#', 2);
        string target = parts[0] == "" ? page : Path.GetFullPath(parts[0], Path.GetDirectoryName(page)!);
        return parts.Length == 1 ? Path.Exists(target) : File.Exists(target) && Anchors(target).Contains(parts[1]);
    }

    // As GitHub makes them: lower case, no punctuation, hyphens for spaces, and a number on each repeat.
    private static IEnumerable<string> Anchors(string page) =>
        Regex.Matches(WithoutFences(page), @"^#+ (.+)", RegexOptions.Multiline)
            .Select(match => Regex.Replace(match.Groups[1].Value.Trim().ToLowerInvariant(), @"[^\w\- ]", ""))
            .GroupBy(heading => heading.Replace(' ', '-'))
            .SelectMany(same => same.Select((_, index) => index == 0 ? same.Key : $"{same.Key}-{index}"));
}

using System.Text.RegularExpressions;

namespace EdgeSpindle.Release.Tests.CommandLine;

/// <summary>All that <c>--help</c> shows of each command, as <see cref="Promises"/> reads them.</summary>
internal static partial class Usage
{
    public static IEnumerable<string> Of(Tool tool, params string[] command)
    {
        string help = tool.Succeeds([.. command, "--help"]).ReplaceLineEndings("\n");
        string subject = string.Join(' ', command.Prepend("edgespindle"));
        return Arguments(Section(help, "Usage")).Concat(Option().Matches(Section(help, "Options")).SelectMany(Facts))
            .Prepend("exists").Select(fact => $"{subject}: {fact}")
            .Concat(Subcommand().Matches(Section(help, "Commands"))
                .SelectMany(name => Of(tool, [.. command, name.Value])));
    }

    private static string Section(string help, string title) =>
        help.Split("\n\n").FirstOrDefault(part => part.StartsWith($"{title}:\n", StringComparison.Ordinal)) ?? "";

    private static IEnumerable<string> Arguments(string usage) => Argument().Matches(usage).SelectMany((one, index) =>
        new[]
        {
            $"argument {index + 1}",
            one.Groups["many"].Success ? $"argument {index + 1} may be repeated" : null,
            one.Groups["optional"].Success ? null : $"demands argument {index + 1}",
        }.OfType<string>());

    private static IEnumerable<string> Facts(Match option)
    {
        string value = option.Groups["value"].Value;
        Match standard = Default().Match(option.Groups["text"].Value);
        string[] choices = value.Contains('|') ? value.Split('|') : [];
        return option.Groups["name"].Captures.SelectMany(name => new[]
        {
            value == "" ? $"{name} is a switch" : $"{name} takes a value",
            standard.Success ? $"{name} is {standard.Groups["value"]} by default" : null,
            option.Groups["required"].Success ? $"demands {name}" : null,
        }.OfType<string>().Concat(choices.Select(choice => $"{name} takes {choice}")));
    }

    [GeneratedRegex(@"(?<=^  )[a-z][\w-]*", RegexOptions.Multiline)]
    private static partial Regex Subcommand();

    [GeneratedRegex(@"(?<optional>\[)?<[^>]+>(?<many>\.\.\.)?")]
    private static partial Regex Argument();

    [GeneratedRegex(
        @"^  (?:(?<name>-[\w?-]+)(?:, )?)+(?: <(?<value>[^>]+)>)?(?<required> \(REQUIRED\))?(?<text>.*(?:\n   .*)*)",
        RegexOptions.Multiline)]
    private static partial Regex Option();

    // A default that takes a sentence to describe may be reworded, so only a number or a single word counts.
    [GeneratedRegex(@"\[default: (?<value>[^\]]+)\]|Default: (?<value>[\d.]*\d|[\w-]+)\.(?!\d)")]
    private static partial Regex Default();
}

using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EdgeSpindle.Release.Tests.Sources;

/// <summary>Each C# example in a Markdown file is a whole program, as in a new console project.</summary>
public partial class ExampleTests
{
    private static readonly SyntaxTree ImplicitUsings = CSharpSyntaxTree.ParseText(string.Concat(
        new[] { "", ".Collections.Generic", ".IO", ".Linq", ".Net.Http", ".Threading", ".Threading.Tasks" }
            .Select(name => $"global using System{name};")));

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) != Path.GetFileName(typeof(ExampleTests).Assembly.Location))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    [Fact]
    public void Every_example_compiles_without_a_warning()
    {
        (string Page, string Code)[] examples =
        [
            .. SourceFiles.Under(Repository.Root, "*.md")
                .SelectMany(page => Examples(File.ReadAllText(page)).Select(code => (page, code))),
        ];

        Assert.NotEmpty(examples);
        Promises.AssertNone(examples.SelectMany(example => Faults(example.Page, example.Code)));
    }

    [Fact]
    public void A_fault_is_named_by_its_line_on_the_page() => Assert.StartsWith(
        "page.md(5,3): error CS0103",
        Assert.Single(Examples("```csv\na,b\n```\n  ```cs\n  Missing();\n  ```\n").SelectMany(
            code => Faults("page.md", code))));

    // Blank lines in place of the text above keep the page's line numbers.
    private static IEnumerable<string> Examples(string page) => Fence().Matches(page)
        .Select(fence => fence.Groups["code"])
        .Select(code => new string('\n', page.AsSpan(0, code.Index).Count('\n')) + code.Value);

    private static IEnumerable<string> Faults(string page, string code)
    {
        SyntaxTree tree = CSharpSyntaxTree.ParseText(code, path: page);
        bool hasStatements = tree.GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement));
        var options = new CSharpCompilationOptions(
            hasStatements ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable);

        // CS1701 and CS1702 say that a package was built for an older .NET. The SDK hides them too.
        return CSharpCompilation.Create("Example", [tree, ImplicitUsings], References, options).GetDiagnostics()
            .Where(one => one.Severity >= DiagnosticSeverity.Warning && one.Id is not ("CS1701" or "CS1702"))
            .Select(one => one.ToString());
    }

    [GeneratedRegex(
        @"^ *```(?:csharp|cs|c#)\s*?\n(?<code>.*?)^ *```",
        RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex Fence();
}

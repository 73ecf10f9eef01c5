using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace EdgeSpindle.Cli;

/// <summary>The tool's commands, which its --help lists by what people want to do.</summary>
internal sealed class CommandGroups(params (string Aim, Command[] Commands)[] groups) : SynchronousCommandLineAction
{
    private const int Columns = 100, Indent = 16;

    private readonly HelpAction _usual = new();

    public override bool ClearsParseErrors => true;

    public RootCommand ToRoot(string description)
    {
        var root = new RootCommand(description);
        Array.ForEach([.. groups.SelectMany(group => group.Commands)], root.Add);
        root.Options.OfType<HelpOption>().Single().Action = this;
        return root;
    }

    public override int Invoke(ParseResult parseResult)
    {
        if (parseResult.CommandResult.Command is not RootCommand root)
        {
            return _usual.Invoke(parseResult);
        }

        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine($"{root.Description}\n\nUsage:\n  {root.Name} [command] [options]\n\nCommands:");
        foreach ((string aim, Command[] commands) in groups)
        {
            output.WriteLine($" {aim}:");
            Array.ForEach(commands, command => output.WriteLine(Line(command)));
        }

        output.WriteLine("\nOptions:\n  -?, -h, --help  Show this, or after a command its options and an example.");
        output.WriteLine("  --version       Show the version.");
        return 0;
    }

    // The first sentence of its description, wrapped.
    private static string Line(Command command) => command.Description!.Split('\n')[0].Split(". ")[0].TrimEnd('.')
        .Split(' ').Aggregate($"  {command.Name}".PadRight(Indent - 1), (text, word) =>
            text.Length - text.LastIndexOf('\n') + word.Length > Columns
                ? $"{text}\n{new string(' ', Indent)}{word}"
                : $"{text} {word}");
}

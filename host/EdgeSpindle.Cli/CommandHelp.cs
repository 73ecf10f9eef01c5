namespace EdgeSpindle.Cli;

/// <summary>The text that <c>--help</c> shows for a command.</summary>
internal static class CommandHelp
{
    /// <summary>What the command does, then one example, given without the tool's name.</summary>
    public static string Describe(string job, string example) => $"{job}\nExample: edgespindle {example}";
}

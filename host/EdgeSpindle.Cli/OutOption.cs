using System.CommandLine;

namespace EdgeSpindle.Cli;

/// <summary>The --out of the commands that cannot do without one.</summary>
internal static class OutOption
{
    public static Option<string> Folder(string description) => Of("DIR", description);

    public static Option<string> Model(string description = "The model to write, as JSON.") => Of("MODEL", description);

    public static Option<string> Of(string helpName, string description) =>
        new("--out") { Description = description, HelpName = helpName, Required = true };
}

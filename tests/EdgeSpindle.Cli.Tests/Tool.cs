namespace EdgeSpindle.Cli.Tests;

/// <summary>Runs the built tool as a user does: in a process of its own.</summary>
internal static class Tool
{
    // The variable names a published program to test instead.
    private static readonly string[] Program = Environment.GetEnvironmentVariable("EDGESPINDLE_TOOL") is { } native
        ? [native]
        : ["dotnet", Path.Combine(AppContext.BaseDirectory, "edgespindle.dll")];

    public static ChildProcess Start(params string[] arguments) => new(Program[0], [.. Program[1..], .. arguments]);

    public static ProcessResult Run(params string[] arguments) =>
        ChildProcess.Run(Program[0], [.. Program[1..], .. arguments]);

    /// <summary>Runs a line of the shell, in which <c>edgespindle</c> is the tool and $1 the first argument.</summary>
    public static ProcessResult Shell(string line, params string[] arguments) => ChildProcess.Run(
        "bash", ["-c", $"edgespindle() {{ '{string.Join("' '", Program)}' \"$@\"; }}; {line}", "-", .. arguments]);

    public static ProcessResult Succeeds(params string[] arguments)
    {
        ProcessResult result = Run(arguments);
        Assert.True(result.ExitCode == 0, $"Exit status {result.ExitCode}: {result.Error}");
        return result;
    }

    /// <summary>Asserts exit status 1 with one message and no stack trace, and returns the message.</summary>
    public static string Fails(params string[] arguments)
    {
        ProcessResult result = Run(arguments);
        Assert.True(result.ExitCode == 1, $"Exit status {result.ExitCode}: {result.Error}");
        Assert.DoesNotContain("   at ", result.Error);
        return Assert.Single(result.Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
    }
}

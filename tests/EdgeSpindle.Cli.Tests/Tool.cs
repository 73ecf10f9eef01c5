namespace EdgeSpindle.Cli.Tests;

/// <summary>Runs the built tool as a user does: in a process of its own.</summary>
internal static class Tool
{
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "edgespindle.dll");

    public static ChildProcess Start(params string[] arguments) => new("dotnet", [Assembly, .. arguments]);

    public static ProcessResult Run(params string[] arguments) => ChildProcess.Run("dotnet", [Assembly, .. arguments]);

    /// <summary>Runs a line of the shell, in which <c>edgespindle</c> is the tool and $1 the first argument.</summary>
    public static ProcessResult Shell(string line, params string[] arguments) => ChildProcess.Run(
        "bash", ["-c", $"edgespindle() {{ dotnet \"$0\" \"$@\"; }}; {line}", Assembly, .. arguments]);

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

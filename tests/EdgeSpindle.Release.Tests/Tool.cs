namespace EdgeSpindle.Release.Tests;

/// <summary>A build of the tool, run as a user runs it.</summary>
internal sealed record Tool(string Folder)
{
    public static Tool Today { get; } = new(AppContext.BaseDirectory);

    public ChildProcess Start(params IEnumerable<string> arguments) =>
        new("dotnet", [Path.Combine(Folder, "edgespindle.dll"), .. arguments]);

    public ProcessResult Run(params IEnumerable<string> arguments)
    {
        using ChildProcess process = Start(arguments);
        return process.Wait();
    }

    public string Succeeds(params string[] arguments)
    {
        ProcessResult result = Run(arguments);
        Assert.True(result.ExitCode == 0, $"{string.Join(' ', arguments)}: {result.Error}");
        return result.Output;
    }
}

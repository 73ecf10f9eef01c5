using System.Text.Json;

namespace EdgeSpindle.Methods.Tests;

/// <summary>The named lists of numbers that a Python script beside the tests prints as JSON.</summary>
internal sealed class Peer(string script, params string[] arguments)
{
    private readonly Lazy<Dictionary<string, float[]>> _results = new(() =>
    {
        ProcessResult run = ChildProcess.Run(
            Prerequisites.Python, [Repository.File($"tests/EdgeSpindle.Methods.Tests/{script}"), .. arguments]);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonSerializer.Deserialize<Dictionary<string, float[]>>(run.Output)!;
    });

    public float[] this[string name] => [.. _results.Value[name]];

    public void AssertMatches(string name, IEnumerable<float> actual, double tolerance) =>
        Assert.Equal(this[name], actual, (a, b) => Math.Abs(a - b) <= tolerance);
}

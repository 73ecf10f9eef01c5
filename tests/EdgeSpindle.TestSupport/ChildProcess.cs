using System.Diagnostics;

namespace EdgeSpindle.TestSupport;

public sealed record ProcessResult(int ExitCode, string Output, string Error);

/// <summary>Another program, with its output captured. Disposing kills it.</summary>
public sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _error;

    public ChildProcess(string program, params IEnumerable<string> arguments)
    {
        _process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _output = Drain(_process.StandardOutput);
        _error = Drain(_process.StandardError);
    }

    public int Id => _process.Id;

    public static ProcessResult Run(string program, params IEnumerable<string> arguments)
    {
        using var child = new ChildProcess(program, arguments);
        return child.Wait();
    }

    public ProcessResult Wait() => _process.WaitForExit(Patience)
        ? new ProcessResult(_process.ExitCode, _output.Result, _error.Result)
        : throw new TimeoutException($"{_process.StartInfo.FileName} did not end within {Patience}.");

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private static Task<string> Drain(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, TaskCreationOptions.LongRunning);
}

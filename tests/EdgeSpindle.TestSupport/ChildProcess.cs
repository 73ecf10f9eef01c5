using System.Diagnostics;
using System.Text;

namespace EdgeSpindle.TestSupport;

public sealed record ProcessResult(int ExitCode, string Output, string Error);

/// <summary>Another program, with its output captured. Disposing kills it.</summary>
public sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _error;
    private readonly TaskCompletionSource<string> _firstLine = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ChildProcess(string program, params IEnumerable<string> arguments)
    {
        _process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _output = Task.Factory.StartNew(ReadOutput, TaskCreationOptions.LongRunning);
        _error = Task.Factory.StartNew(_process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
    }

    public int Id => _process.Id;

    /// <summary>Of its standard output, as soon as that is whole.</summary>
    public Task<string> FirstLine => _firstLine.Task.WaitAsync(Patience);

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

    private string ReadOutput()
    {
        StreamReader reader = _process.StandardOutput;
        var first = new StringBuilder();
        while (first is not [.., '\n'] && reader.Read() is >= 0 and int next)
        {
            first.Append((char)next);
        }

        _firstLine.SetResult(first.ToString().TrimEnd());
        return first + reader.ReadToEnd();
    }
}

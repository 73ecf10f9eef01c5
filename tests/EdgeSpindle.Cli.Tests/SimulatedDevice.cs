namespace EdgeSpindle.Cli.Tests;

/// <summary>A running <c>device simulate</c> whose link is ready.</summary>
internal sealed class SimulatedDevice : IDisposable
{
    public SimulatedDevice(string port, params string[] options)
    {
        Port = port;
        Process = Tool.Start(["device", "simulate", "--link", port, .. options]);
        Await(() => File.Exists(port));
    }

    public string Port { get; }

    public ChildProcess Process { get; }

    public static void Await(Func<bool> condition)
    {
        for (int waited = 0; !condition(); waited++)
        {
            Assert.True(waited < 2400, "It did not happen within two minutes.");
            Thread.Sleep(50);
        }
    }

    public static ProcessResult Signal(ChildProcess process, string signal)
    {
        Assert.Equal(0, ChildProcess.Run("sh", "-c", $"kill -{signal} {process.Id}").ExitCode);
        return process.Wait();
    }

    public ProcessResult Succeeds(params string[] arguments) => Tool.Succeeds([.. arguments, "--port", Port]);

    public void Dispose() => Process.Dispose();
}

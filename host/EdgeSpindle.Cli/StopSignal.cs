using System.Runtime.InteropServices;

namespace EdgeSpindle.Cli;

/// <summary>
/// Turns Ctrl-C, SIGTERM or a closed terminal into a request to finish. A second Ctrl-C ends the process.
/// </summary>
internal sealed class StopSignal : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public StopSignal() => _registrations =
    [
        .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal =>
            PosixSignalRegistration.Create(signal, context =>
            {
                // Launchers pass a signal on that the process has had already, so only a late one counts as the second.
                context.Cancel = !_source.IsCancellationRequested || Environment.TickCount64 - FirstMs < 1000;
                FirstMs = _source.IsCancellationRequested ? FirstMs : Environment.TickCount64;
                _source.Cancel();
            })),
    ];

    public CancellationToken Token => _source.Token;

    private long FirstMs { get; set; }

    public void Request() => _source.Cancel();

    // The source is left to the collector, since a signal may be in its handler right now.
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}

using System.Diagnostics;
using EdgeSpindle.Device.Hosting;

namespace EdgeSpindle.Device.Simulation;

/// <summary>Runs a simulated board behind a pseudo-terminal.</summary>
public static class BoardServer
{
    private const int FastStepUs = 4_000_000;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(10);

    /// <summary>Serves hosts, one after another, until it is cancelled; then ends a running night.</summary>
    /// <param name="board">The board.</param>
    /// <param name="terminal">Its line.</param>
    /// <param name="isFast">Time passes as fast as the host reads, and stands still while it does not.</param>
    /// <param name="cancellation">Stops it.</param>
    public static void Serve(SimulatedBoard board, PseudoTerminal terminal, bool isFast, CancellationToken cancellation)
    {
        var realTime = Stopwatch.StartNew();
        long startUs = board.Clock.Microseconds;
        byte[] buffer = new byte[board.FromHost.Room];
        while (!cancellation.IsCancellationRequested)
        {
            // What a full buffer cannot take is lost, as in a UART.
            board.FromHost.Put(buffer.AsSpan(0, terminal.Read(buffer, 0, buffer.Length)));
            long untilUs = !isFast ? startUs + (long)realTime.Elapsed.TotalMicroseconds
                : board.ToHost.Count > 0 ? 0
                : board.Clock.Microseconds + (board.Firmware.IsAcquiring ? FastStepUs : (long)Tick.TotalMicroseconds);
            board.RunUntil(untilUs, waitsForHost: isFast);
            ByteQueue output = board.ToHost;
            output.Drop(output.Count == 0 ? 0 : terminal.Write(output.Bytes, output.Start, output.Count));
            if (output.Count > 0 || !isFast || !board.Firmware.IsAcquiring)
            {
                terminal.Wait(Tick, toWrite: output.Count > 0);
            }
        }

        board.Firmware.EndNight();
    }
}

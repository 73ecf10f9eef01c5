using System.Diagnostics;
using EdgeSpindle.Device;

namespace EdgeSpindle.Cli.View;

/// <summary>Holds a simulated board, which runs as fast as it is read, to the pace of a real one.</summary>
internal sealed class RealTimeLink(IBoardLink simulated) : IBoardLink
{
    private readonly TimeSpan _start = simulated.Elapsed;
    private readonly Stopwatch _real = Stopwatch.StartNew();

    public string Name => simulated.Name;

    public TimeSpan Elapsed => simulated.Elapsed;

    public DateTimeOffset WallTime => DateTimeOffset.Now;

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        int count = simulated.Read(buffer, timeout);
        Thread.Sleep(TimeSpan.FromTicks(Math.Max(0, (Elapsed - _start - _real.Elapsed).Ticks)));
        return count;
    }

    public void Write(ReadOnlySpan<byte> bytes) => simulated.Write(bytes);

    public void Dispose() => simulated.Dispose();
}

using System.Diagnostics;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Linux;

/// <summary>The operating system's monotonic clock.</summary>
public sealed class SystemClock : IClock
{
    // Windows sleeps in steps of 15.6 ms, which is four samples.
    private static readonly int ShortestSleepMicroseconds = OperatingSystem.IsWindows() ? 16_000 : 1_000;

    private readonly Stopwatch _time = Stopwatch.StartNew();

    public long Microseconds => _time.Elapsed.Ticks / TimeSpan.TicksPerMicrosecond;

    public void Wait(int microseconds)
    {
        long end = Microseconds + microseconds;
        if (microseconds >= ShortestSleepMicroseconds)
        {
            Thread.Sleep(microseconds / 1000);
        }

        while (Microseconds <= end)
        {
            Thread.Yield();
        }
    }
}

using System.Diagnostics;

namespace EdgeSpindle.Cli;

/// <summary>
/// Progress of long work, from 0 to 1, on standard error: one line redrawn on a terminal, a line every few seconds
/// in a log. Work that ends quickly prints nothing.
/// </summary>
internal sealed class ProgressLine(string activity) : IProgress<double>, IDisposable
{
    private static readonly bool Redraws = !Console.IsErrorRedirected;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(Redraws ? 0.25 : 5);
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private int _shownWidth;

    public void Report(double value)
    {
        lock (_gate)
        {
            if (_sinceShown.Elapsed >= Interval)
            {
                string line = $"{activity}: {(int)(100 * value)} %";
                Console.Error.Write(Redraws ? $"\r{line}" : $"{line}\n");
                _shownWidth = line.Length;
                _sinceShown.Restart();
            }
        }
    }

    public void Dispose()
    {
        if (Redraws && _shownWidth > 0)
        {
            Console.Error.Write($"\r{new string(' ', _shownWidth)}\r");
        }
    }
}

namespace EdgeSpindle.Device.Simulation;

/// <summary>
/// A line to a simulated board in this process. The board runs while the host waits to read, so there are no threads
/// and no real waiting, on any system.
/// </summary>
/// <param name="board">It outlives the link.</param>
/// <param name="name">What to call it in messages and results.</param>
/// <param name="powerUpTime">The wall time when the board's clock showed 0.</param>
public sealed class DirectLink(SimulatedBoard board, string name, DateTimeOffset powerUpTime) : IBoardLink
{
    private const int StepUs = 100_000;

    /// <inheritdoc/>
    public string Name => name;

    /// <inheritdoc/>
    public TimeSpan Elapsed => TimeSpan.FromMicroseconds(board.Clock.Microseconds);

    /// <inheritdoc/>
    public DateTimeOffset WallTime => powerUpTime + Elapsed;

    /// <inheritdoc/>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        long deadline = board.Clock.Microseconds + (long)Math.Ceiling(timeout.TotalMicroseconds);
        board.RunUntil(0, waitsForHost: true);
        while (board.ToHost.Count == 0 && board.Clock.Microseconds < deadline)
        {
            board.RunUntil(Math.Min(deadline, board.Clock.Microseconds + StepUs), waitsForHost: true);
        }

        return board.ToHost.Take(buffer);
    }

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> bytes) => board.FromHost.Put(bytes);

    /// <inheritdoc/>
    public void Dispose()
    {
    }
}

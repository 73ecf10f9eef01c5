namespace EdgeSpindle.Device;

/// <summary>The host's end of the line to a board. It may lose or change bytes.</summary>
public interface IBoardLink : IDisposable
{
    /// <summary>What to call it in messages.</summary>
    string Name { get; }

    /// <summary>The time by which timeouts are measured. It never runs backwards.</summary>
    TimeSpan Elapsed { get; }

    /// <summary>The date and time, for the board's log.</summary>
    DateTimeOffset WallTime { get; }

    /// <summary>Returns as soon as there are bytes, or 0 after the timeout.</summary>
    /// <exception cref="IOException">The line is gone.</exception>
    int Read(Span<byte> buffer, TimeSpan timeout);

    /// <summary>Sends bytes.</summary>
    /// <exception cref="IOException">The line is gone.</exception>
    void Write(ReadOnlySpan<byte> bytes);
}

namespace EdgeSpindle.Device.Tests;

/// <summary>A line that drops, changes and invents bytes both ways, and can be pulled out.</summary>
internal sealed class FaultyLink(IBoardLink sound, double faultsPerByte = 0, int seed = 1) : IBoardLink
{
    private readonly Random _random = new(seed);
    private readonly Queue<byte> _arrived = new();

    /// <summary>The bytes that have passed, either way.</summary>
    public int Bytes { get; private set; }

    public int UnplugAfterBytes { get; init; } = int.MaxValue;

    /// <summary>Decides for each read whether its bytes are lost.</summary>
    public Func<bool>? LosesRead { get; set; }

    public string Name => sound.Name;

    public TimeSpan Elapsed => sound.Elapsed;

    public DateTimeOffset WallTime => sound.WallTime;

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        byte[] bytes = new byte[4096];
        for (TimeSpan end = Elapsed + timeout; _arrived.Count == 0 && Elapsed < end;)
        {
            int count = sound.Read(bytes, end - Elapsed);
            Pass(bytes.AsSpan(0, count > 0 && LosesRead?.Invoke() == true ? 0 : count), _arrived.Enqueue);
        }

        int taken = 0;
        while (taken < buffer.Length && _arrived.TryDequeue(out buffer[taken]))
        {
            taken++;
        }

        return taken;
    }

    public void Write(ReadOnlySpan<byte> bytes) => Pass(bytes, value => sound.Write([value]));

    public void Dispose() => sound.Dispose();

    private void Pass(ReadOnlySpan<byte> bytes, Action<byte> deliver)
    {
        foreach (byte value in bytes)
        {
            if (++Bytes > UnplugAfterBytes)
            {
                throw new IOException("Unplugged.");
            }

            // Fault 0 drops the byte, 1 changes it, 2 adds another.
            int fault = _random.NextDouble() < faultsPerByte ? _random.Next(3) : -1;
            if (fault > 0)
            {
                deliver((byte)(value ^ _random.Next(1, 256)));
            }

            if (fault is -1 or 2)
            {
                deliver(value);
            }
        }
    }
}

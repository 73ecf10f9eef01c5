namespace EdgeSpindle.Device.Lsl;

/// <summary>One channel of another program's live signal, with a time for each sample.</summary>
public interface ISampleFeed
{
    /// <summary>For people to read.</summary>
    string Name { get; }

    /// <summary>The nominal rate.</summary>
    double RateHz { get; }

    /// <summary>The date and time now.</summary>
    DateTimeOffset WallTime { get; }

    /// <summary>The next sample and when it was taken; null if none comes within the timeout.</summary>
    /// <exception cref="IOException">The stream is gone.</exception>
    (double Microvolts, DateTimeOffset Time)? Read(TimeSpan timeout);
}

namespace EdgeSpindle.Device;

/// <summary>Something that detects live, and gives its raw samples along with what it finds.</summary>
public interface ILiveSource
{
    /// <summary>What is known before the first sample.</summary>
    LiveSetup Setup { get; }

    /// <summary>
    /// Reports until the signal ends or <paramref name="cancellation"/> asks to stop, which is no error.
    /// </summary>
    /// <exception cref="IOException">The source is gone. What was reported until then is sound.</exception>
    /// <exception cref="TimeoutException">The same.</exception>
    void Run(ILiveListener listener, CancellationToken cancellation);
}

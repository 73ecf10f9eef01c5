namespace EdgeSpindle.Core.Spindles;

/// <summary>Picks the first positive verdict of each burst.</summary>
public sealed class AlertTrigger
{
    /// <summary>This many input samples (0.7 s) without a positive verdict end a burst.</summary>
    public const int QuietSamples = 175;

    private long _busyUntil;

    /// <summary>Forgets the present burst.</summary>
    public void Reset() => _busyUntil = 0;

    /// <summary>Takes a positive verdict at a sample, and says whether a burst starts with it.</summary>
    public bool Add(long sample)
    {
        bool starts = sample > _busyUntil;
        _busyUntil = sample + QuietSamples;
        return starts;
    }
}

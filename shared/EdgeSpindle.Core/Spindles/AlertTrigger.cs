namespace EdgeSpindle.Core.Spindles;

/// <summary>Picks the first positive frame of each burst.</summary>
public sealed class AlertTrigger
{
    /// <summary>This many negative frames end a burst.</summary>
    public const int QuietFrames = 8;

    private int _framesToWait;

    /// <summary>Forgets the present burst.</summary>
    public void Reset() => _framesToWait = 0;

    /// <summary>Takes the verdict on the next frame, and says whether a burst starts with it.</summary>
    public bool Add(bool positive)
    {
        if (positive)
        {
            bool starts = _framesToWait == 0;
            _framesToWait = QuietFrames;
            return starts;
        }

        if (_framesToWait > 0)
        {
            _framesToWait--;
        }

        return false;
    }
}

namespace EdgeSpindle.Device;

/// <summary>
/// When each moment of a live signal happened by this computer's clock. Samples can arrive late but never early, so it
/// follows the earliest arrivals; a stall, after which they come in a burst, does not move it.
/// </summary>
public sealed class LiveClock(TimeProvider time)
{
    // More than a converter's oscillator can be slow by.
    private const double Creep = 0.03;

    // A lag that stays within a second for ten means that this computer's clock was set.
    private const double SteadyS = 10, SteadyRangeS = 1;

    private bool _isSet;
    private double? _zeroS;
    private double _lastS, _windowS, _leastLagS, _mostLagS;

    /// <summary>In Unix seconds.</summary>
    public double NowS => (time.GetUtcNow() - DateTimeOffset.UnixEpoch).TotalSeconds;

    /// <summary>The Unix time of a moment of the signal that has arrived.</summary>
    public double UnixS(double timeS) => Math.Min(NowS, (_zeroS + timeS) ?? double.MaxValue);

    /// <summary>The moment of the signal at a Unix time, from the first sample up to the newest.</summary>
    public double TimeS(double unixS) => Math.Clamp((unixS - _zeroS) ?? 0, 0, _lastS);

    /// <summary>The signal up to this moment has just arrived.</summary>
    public void Arrive(double timeS)
    {
        if (_isSet)
        {
            _lastS = Math.Max(_lastS, timeS);
            return;
        }

        double zeroS = _zeroS ?? NowS - timeS, lagS = NowS - timeS - zeroS;
        _zeroS = zeroS + Math.Min(lagS, Creep * Math.Clamp(timeS - _lastS, 0, 1));
        _lastS = Math.Max(_lastS, timeS);
        (_leastLagS, _mostLagS) = (Math.Min(_leastLagS, lagS), Math.Max(_mostLagS, lagS));
        if (timeS >= _windowS + SteadyS)
        {
            _zeroS = _mostLagS - _leastLagS < SteadyRangeS && _leastLagS > SteadyRangeS ? NowS - timeS : _zeroS;
            (_windowS, _leastLagS, _mostLagS) = (timeS, lagS, lagS);
        }
    }

    /// <summary>The source itself says when a moment was. Arrivals no longer count then.</summary>
    public void Set(double timeS, DateTimeOffset when)
    {
        _zeroS = (when - DateTimeOffset.UnixEpoch).TotalSeconds - timeS;
        _isSet = true;
    }
}
